import { getOrAdd } from '../../base/collections';
import type { AuditReason, Remedy } from './views';
import type { Occurrence, Passage } from './passages';

/** One reason to think a token wrong. */
export interface Signal extends AuditReason, Occurrence {
  /** An estimate of the probability that it is wrong, so that signals of all kinds can be compared. */
  readonly score: number;
  /** Whether the score includes the model's opinion, which must not count twice. */
  readonly weighsModel?: boolean;
  readonly remedy: Remedy | undefined;
  /** The remedy follows an example that is no commoner than the token's own way, so any other comes first. */
  readonly isTie?: boolean;
}

export function probabilityOf(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** What an audit has gathered so far. */
export class Evidence {
  readonly signals: Signal[] = [];
  /** [step] NaN for a token that no model has judged. */
  private readonly suspicions = new Map<Passage, number[]>();

  add({ passage, step }: Occurrence, signal: Omit<Signal, keyof Occurrence>): void {
    this.signals.push({ passage, step, ...signal });
  }

  noteSuspicion({ passage, step }: Occurrence, logOdds: number): void {
    getOrAdd(this.suspicions, passage, () => passage.path.map(() => NaN))[step] = logOdds;
  }

  /** The log odds that the choice is wrong, on the model's word alone. */
  suspicionOf({ passage, step }: Occurrence): number | undefined {
    const logOdds = this.suspicions.get(passage)?.[step] ?? NaN;
    return Number.isNaN(logOdds) ? undefined : logOdds;
  }
}
