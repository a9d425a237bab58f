import { combine } from '../../base/hash';

/** [aspect] the label's value. Aspect 0 names the whole label; any others are parts that can change alone. */
export type Label = readonly number[];

/** Setting an aspect to the value `to` leads to the label `target` of the label set. */
export interface Move {
  readonly to: number;
  readonly target: number;
}

/** The labels that a position may take. Make one for each kind of position, and reuse it. */
export class LabelSet {
  private readonly moves: (readonly (readonly Move[])[] | undefined)[];

  constructor(readonly labels: readonly Label[]) {
    this.moves = labels.map(() => undefined);
  }

  /** [aspect] the changes that stay within the label set. Any other is cancelled. */
  movesFrom(state: number): readonly (readonly Move[])[] {
    const own = this.labels[state];
    return (this.moves[state] ??= own.map((from, aspect) =>
      this.labels.flatMap((label, target) => {
        const restStays =
          aspect === 0 || label.every((value, at) => at === 0 || at === aspect || value === own[at]);
        return label[aspect] !== from && restStays ? [{ to: label[aspect], target }] : [];
      }),
    ));
  }
}

export interface Position {
  readonly labelSet: LabelSet;
  /** The index of its first label in the label set. */
  readonly start: number;
  /** Facts that no rule changes. */
  readonly facts: readonly number[];
  /** Groups the positions whose first labels are about equally reliable. */
  readonly kind: number;
}

/** A kind of rule: change this aspect from one value to another, where these cells hold certain values. */
export interface Template {
  readonly aspect: number;
  /** The columns of a position are the aspects of its present label, and then its facts. */
  readonly cells: readonly { readonly offset: number; readonly column: number }[];
  /** The condition is one value that any of the cells may hold, as in "one of the three labels before". */
  readonly anyOf?: boolean;
}

export interface Layout {
  readonly aspects: number;
  readonly facts: number;
  readonly templates: readonly Template[];
}

export interface Rule {
  readonly template: number;
  /** The hash of what the template's cells must hold. */
  readonly condition: number;
  readonly from: number;
  readonly to: number;
}

/** How far a template looks. */
export function reachOf({ templates }: Layout): number {
  return Math.max(0, ...templates.flatMap(({ cells }) => cells.map(({ offset }) => Math.abs(offset))));
}

/** How many conditions of the template can hold at one position. */
export function conditionCount({ cells, anyOf }: Template): number {
  return anyOf ? cells.length : 1;
}

const OUTSIDE = -1;
const NO_MOVES: readonly (readonly Move[])[] = [];

/** Sequences in the course of being relabelled. They lie in rows of one table, with empty rows around each. */
export class Text {
  /** [row] */
  readonly positions: (Position | undefined)[] = [];
  /** [row] the index of its present label in its label set. */
  readonly states: number[];
  /** [row] the number of the last rule that changed it, or -1. */
  readonly lastRules: number[];
  private readonly cells: Int32Array;
  private readonly width: number;

  constructor(
    sequences: readonly (readonly Position[])[],
    private readonly layout: Layout,
    reach: number,
  ) {
    for (const sequence of [[], ...sequences]) {
      for (const position of sequence) this.positions.push(position);
      for (let gap = 0; gap < reach; gap++) this.positions.push(undefined);
    }
    this.width = layout.aspects + layout.facts;
    this.cells = new Int32Array(this.positions.length * this.width).fill(OUTSIDE);
    this.states = this.positions.map(() => 0);
    this.lastRules = this.positions.map(() => -1);
    for (const [row, position] of this.positions.entries()) {
      if (!position) continue;
      this.cells.set(position.facts, row * this.width + layout.aspects);
      this.change(row, position.start, -1);
    }
  }

  value(row: number, aspect: number): number {
    return this.cells[row * this.width + aspect];
  }

  /** [aspect] what can be changed here. Empty where there is no choice. */
  moves(row: number): readonly (readonly Move[])[] {
    const labelSet = this.positions[row]?.labelSet;
    return labelSet && labelSet.labels.length > 1 ? labelSet.movesFrom(this.states[row]) : NO_MOVES;
  }

  /**
   * The `nth` condition of the template that holds here. `nth` is below `conditionCount(template)`.
   * It is -1 where an earlier one is the same.
   */
  condition(row: number, { aspect, cells, anyOf }: Template, nth = 0): number {
    let hash = this.value(row, aspect);
    if (anyOf) {
      const value = this.value(row + cells[nth].offset, cells[nth].column);
      for (let earlier = 0; earlier < nth; earlier++)
        if (this.value(row + cells[earlier].offset, cells[earlier].column) === value) return -1;
      return combine(hash, value);
    }
    for (const { offset, column } of cells) hash = combine(hash, this.value(row + offset, column));
    return hash;
  }

  meets(row: number, template: Template, condition: number): boolean {
    for (let nth = 0; nth < conditionCount(template); nth++)
      if (this.condition(row, template, nth) === condition) return true;
    return false;
  }

  /** The state that the rule would lead to here, its condition aside, or -1. */
  target(row: number, { template, from, to }: Rule): number {
    const { aspect } = this.layout.templates[template];
    if (this.value(row, aspect) !== from) return -1;
    for (const move of this.moves(row)[aspect]) if (move.to === to) return move.target;
    return -1;
  }

  change(row: number, state: number, rule: number): void {
    this.states[row] = state;
    this.lastRules[row] = rule;
    this.cells.set(this.positions[row]?.labelSet.labels[state] ?? [], row * this.width);
  }
}
