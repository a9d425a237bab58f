import { getOrAdd } from '../../base/collections';
import { reachOf, Text, conditionCount, type Layout, type Position, type Rule } from './text';

interface Trust {
  /** [rule] the training accuracy of the labels that it was last to change. */
  readonly ruleTrust: readonly number[];
  /** [kind of position] the training accuracy of the labels that no rule changed. */
  readonly startTrust: readonly (readonly [number, number])[];
}

export interface Transformations extends Trust {
  /** In the order in which they apply. */
  readonly rules: readonly Rule[];
}

/** An accuracy is smoothed towards this, with `SMOOTHING` pseudo-counts. */
const USUAL_TRUST = 0.7;
const SMOOTHING = 4;

export function measureTrust(
  { positions, states, lastRules }: Text,
  right: readonly (readonly boolean[] | undefined)[],
  ruleCount: number,
): Trust {
  const blank = (): { hits: number; total: number } => ({ hits: USUAL_TRUST * SMOOTHING, total: SMOOTHING });
  const byRule = Array.from({ length: ruleCount }, blank);
  const byKind = new Map<number, ReturnType<typeof blank>>();
  for (const [row, position] of positions.entries()) {
    if (!position || !right[row] || position.labelSet.labels.length === 1) continue;
    const record = lastRules[row] >= 0 ? byRule[lastRules[row]] : getOrAdd(byKind, position.kind, blank);
    record.hits += Number(right[row][states[row]]);
    record.total++;
  }
  return {
    ruleTrust: byRule.map(({ hits, total }) => hits / total),
    startTrust: [...byKind].map(([kind, { hits, total }]) => [kind, hits / total]),
  };
}

export interface Outcome {
  /** An index into the position's label set. */
  readonly state: number;
  /** The probability that it is right, if there was a choice. Between 0 and 1, and never either. */
  readonly trust: number;
}

/** Applies rules in their order, but skips straight to the next one that fires. */
export class Transformer {
  /** [template] by condition: the numbers of its rules, in order. */
  private readonly numbers: readonly Map<number, number[]>[];
  private readonly startTrust: ReadonlyMap<number, number>;
  private readonly reach: number;

  constructor(
    private readonly learned: Transformations,
    private readonly layout: Layout,
  ) {
    this.numbers = layout.templates.map(() => new Map());
    for (const [number, { template, condition }] of learned.rules.entries())
      getOrAdd(this.numbers[template], condition, () => []).push(number);
    this.startTrust = new Map(learned.startTrust);
    this.reach = reachOf(layout);
  }

  apply(sequence: readonly Position[]): Outcome[] {
    const { reach } = this;
    const { rules, ruleTrust } = this.learned;
    const text = new Text([sequence], this.layout, reach);
    const due = text.positions.map((_, row) => this.nextRule(text, row, -1));
    for (let number; (number = due.reduce((a, b) => Math.min(a, b), rules.length)) < rules.length;) {
      const stale = new Set<number>();
      for (let row = due.indexOf(number); row >= 0; row = due.indexOf(number, row + 1)) {
        text.change(row, text.target(row, rules[number]), number);
        for (let near = row - reach; near <= row + reach; near++) stale.add(near);
      }
      for (const row of stale) due[row] = this.nextRule(text, row, number);
    }
    return sequence.map(({ kind }, index) => {
      const last = text.lastRules[reach + index];
      const trust = last >= 0 ? ruleTrust[last] : (this.startTrust.get(kind) ?? USUAL_TRUST);
      return { state: text.states[reach + index], trust };
    });
  }

  /** The first rule after `last` that would fire here on the present labels, or the number of rules. */
  private nextRule(text: Text, row: number, last: number): number {
    const { rules } = this.learned;
    const { templates } = this.layout;
    const moves = text.moves(row);
    let next = rules.length;
    for (let template = 0; moves.length > 0 && template < templates.length; template++) {
      if (moves[templates[template].aspect].length === 0) continue;
      for (let nth = 0; nth < conditionCount(templates[template]); nth++) {
        const numbers = this.numbers[template].get(text.condition(row, templates[template], nth));
        if (!numbers) continue;
        for (const number of numbers)
          if (number > last && number < next && text.target(row, rules[number]) >= 0) next = number;
      }
    }
    return next;
  }
}
