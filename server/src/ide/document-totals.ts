import { getOrAdd } from '../base/collections';
import type { Finding } from '../checks';
import type { Block } from '../corpus/block';

/** The progress of the work on a sentence or a document. */
export interface Tally {
  readonly tokens: number;
  readonly undecided: number;
  /** Tokens that need a person, among those predicted so far. */
  readonly doubts: number;
}

export interface Review extends Tally {
  readonly findings: readonly Finding[];
  /** How many of the tokens had been predicted when the review was made. */
  readonly predicted: number;
}

export type Kind = Pick<Finding, 'code' | 'severity'>;

interface Totals extends Tally {
  /** How many blocks the model has still to finish. */
  readonly unpredicted: number;
}

interface Reviewer {
  review(block: Block): Review;
  isPredicted(block: Block): boolean;
}

const NOTHING: Totals = { tokens: 0, undecided: 0, doubts: 0, unpredicted: 0 };

/** Blocks with the same kinds share one list, so that going through all of them touches little memory. */
const sharedKinds = new Map<string, readonly Kind[]>();

function kindsOf(findings: readonly Finding[]): readonly Kind[] {
  const kinds = new Map(findings.map(({ code, severity }) => [`${code} ${severity}`, { code, severity }]));
  return getOrAdd(sharedKinds, [...kinds.keys()].sort().join(), () => [...kinds.values()]);
}

/** The sums over the reviews of a document's blocks. Only edited or newly predicted ones are recounted. */
export class DocumentTotals {
  private blocks: readonly Block[] = [];
  /** [block] its share of the totals, or undefined while that is out of date. */
  private shares: (Totals | undefined)[] = [];
  private kinds: (readonly Kind[])[] = [];
  private totals = NOTHING;
  private readonly predicted = new Set<Block>();

  constructor(private readonly reviewer: Reviewer) {}

  notePredicted(block: Block): void {
    this.predicted.add(block);
  }

  /** Updates the totals, one block a step. It is safe to stop after any step. */
  *catchUp(blocks: readonly Block[]): Generator<void> {
    this.follow(blocks);
    for (let at = this.shares.indexOf(undefined); at >= 0; at = this.shares.indexOf(undefined, at + 1)) {
      const block = this.blocks[at];
      const { tokens, undecided, doubts, findings } = this.reviewer.review(block);
      this.kinds[at] = kindsOf(findings);
      this.setShare(at, {
        tokens,
        undecided,
        doubts,
        unpredicted: Number(!this.reviewer.isPredicted(block)),
      });
      yield;
    }
  }

  /** `kinds` has, for each block, the kinds of its findings. */
  summary(blocks: readonly Block[]): Totals & { readonly kinds: readonly (readonly Kind[])[] } {
    Array.from(this.catchUp(blocks));
    return { ...this.totals, kinds: this.kinds };
  }

  private follow(blocks: readonly Block[]): void {
    if (blocks !== this.blocks) this.replaceChanged(blocks);
    for (const block of this.predicted) {
      const at = blocks.indexOf(block);
      if (at >= 0) this.setShare(at, undefined);
    }
    this.predicted.clear();
  }

  private replaceChanged(blocks: readonly Block[]): void {
    const old = this.blocks;
    const shorter = Math.min(old.length, blocks.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === blocks[head]) head++;
    while (head + tail < shorter && old[old.length - 1 - tail] === blocks[blocks.length - 1 - tail]) tail++;
    const end = old.length - tail;
    for (let at = head; at < end; at++) this.setShare(at, undefined);
    const fresh = blocks.slice(head, blocks.length - tail);
    const spliced = <T>(items: T[], blank: T): T[] =>
      items.slice(0, head).concat(new Array<T>(fresh.length).fill(blank), items.slice(end));
    [this.blocks, this.shares, this.kinds] = [
      blocks,
      spliced(this.shares, undefined),
      spliced(this.kinds, []),
    ];
  }

  private setShare(at: number, share: Totals | undefined): void {
    const [before, after] = [this.shares[at] ?? NOTHING, share ?? NOTHING];
    const total = (key: keyof Totals): number => this.totals[key] - before[key] + after[key];
    this.shares[at] = share;
    this.totals = {
      tokens: total('tokens'),
      undecided: total('undecided'),
      doubts: total('doubts'),
      unpredicted: total('unpredicted'),
    };
  }
}
