import { getOrAdd } from '../../base/collections';
import type { Occurrence, AuditedSentence } from './sentences';
import type { AuditReason, TokenFix } from './views';

/** One reason to think a token wrong. */
export interface Signal extends AuditReason, Occurrence {
  /** An estimate of the probability that it is wrong, so that signals of all kinds can be compared. */
  readonly score: number;
  /** Whether the score includes the model's opinion, which must not count twice. */
  readonly weighsModel?: boolean;
  readonly fix: TokenFix | undefined;
  /** The fix follows an example that is no commoner than the token's own way, so any other comes first. */
  readonly isTie?: boolean;
}

export function probabilityOf(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** What an audit has gathered so far. */
export class Evidence {
  readonly signals: Signal[] = [];
  /** [step] NaN for a token that no model has predicted. */
  private readonly suspicions = new Map<AuditedSentence, number[]>();

  add({ sentence, step }: Occurrence, signal: Omit<Signal, keyof Occurrence>): void {
    this.signals.push({ sentence, step, ...signal });
  }

  noteSuspicion({ sentence, step }: Occurrence, logOdds: number): void {
    getOrAdd(this.suspicions, sentence, () => sentence.path.map(() => NaN))[step] = logOdds;
  }

  /** The log odds that the choice is wrong, according to the model alone. */
  suspicionOf({ sentence, step }: Occurrence): number | undefined {
    const logOdds = this.suspicions.get(sentence)?.[step] ?? NaN;
    return Number.isNaN(logOdds) ? undefined : logOdds;
  }
}
