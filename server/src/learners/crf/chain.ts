/**
 * The input of a linear-chain CRF. Weights lie in one hashed table: that of a feature with a part of a
 * label is at `feature + part`, so labels that share a part share what was learned about it.
 */

export interface StateDescription {
  readonly label: number;
  /** Small numbers, crossed with the features of the position. */
  readonly parts: readonly number[];
}

/** The labels that a position may take. Make one for each kind of position, and reuse it. */
export class States {
  readonly size: number;
  readonly labels: number[];
  /** The distinct parts, less those that every state has, which cannot tell states apart. */
  readonly parts: number[] = [];
  /** For each state: a count and its indices into `parts`. */
  readonly layout: number[] = [];

  constructor(states: readonly StateDescription[]) {
    this.size = states.length;
    this.labels = states.map(({ label }) => label);
    const shared = states[0].parts.filter((part) => states.every(({ parts }) => parts.includes(part)));
    for (const { parts } of states) {
      const countAt = this.layout.push(0) - 1;
      for (const part of parts) {
        if (shared.includes(part)) continue;
        const index = this.parts.indexOf(part);
        this.layout.push(index >= 0 ? index : this.parts.push(part) - 1);
        this.layout[countAt]++;
      }
    }
  }
}

export interface Chain {
  readonly states: readonly States[];
  /** How many features each position has. */
  readonly width: number;
  /** A part from `finePart` up is crossed with only the first `fineWidth` of them. */
  readonly finePart: number;
  readonly fineWidth: number;
  /** How many features each state has. */
  readonly stateWidth: number;
  /** The feature hashes of every position, then of every state. A position with one state is skipped. */
  readonly features: Int32Array;
  /** [position] a hashed feature to cross with the pair of labels that ends there. */
  readonly pairFeatures?: readonly number[];
  /** [position][state] a fixed score, which the weights add to. */
  readonly offsets?: readonly (readonly number[] | undefined)[];
}

/** The hashed features of two neighbouring labels. The first must name the pair itself. */
export type Transitions = (previous: number, label: number) => readonly number[];

/** A trained weight table, whose length is a power of two. */
export interface Weights {
  readonly table: Int8Array;
  /** The weight that 1 in the table stands for. */
  readonly scale: number;
}
