import { addTo } from '../base/collections';
import type { Share, Significance } from './report';
import { shareOf } from './score';
import { signFlipTest } from './sign-flip';

/** Compares two systems on the sentences that both tagged. */
export class Comparison {
  private tokens = 0;
  private theirErrors = 0;
  private avoided = 0;
  private lead = 0;
  /** How many sentences had each lead. A sentence is the unit, since the errors within one go together. */
  private readonly leads = new Map<number, number>();

  /** Whether each system was right on each scored token of a sentence. */
  add(ours: readonly boolean[], theirs: readonly boolean[]): void {
    let lead = 0;
    for (let token = 0; token < ours.length; token++) {
      lead += Number(ours[token]) - Number(theirs[token]);
      if (theirs[token]) continue;
      this.theirErrors++;
      if (ours[token]) this.avoided++;
    }
    this.tokens += ours.length;
    this.lead += lead;
    addTo(this.leads, lead);
  }

  /** The share of their errors that we do not make. */
  get complementarity(): Share {
    return shareOf(this.avoided, this.theirErrors);
  }

  /** The errors that we avoid, less those that only we make, as a share of theirs. */
  get errorReduction(): Share {
    return shareOf(this.lead, this.theirErrors);
  }

  significance(against: string): Significance | undefined {
    if (this.tokens === 0) return undefined;
    return { against, difference: this.lead / this.tokens, pValue: signFlipTest(this.leads) };
  }
}
