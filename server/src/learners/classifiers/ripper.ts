import type { Random } from '../random';
import type { Learner } from './classifier';
import { covered, decisionList, without, type Condition, type Rule } from './decision-list';
import type { Examples, Subset } from './examples';

const OPTIMISATIONS = 2;
/** Adding rules stops when the description is this many bits longer than the shortest so far. */
const SURPLUS_BITS = 64;
const GROWING_SHARE = 2 / 3;

/** The bits to say which `chosen` of `size` things are meant, when each is expected with this probability. */
function subsetBits(size: number, chosen: number, probability = chosen / size): number {
  const hits = chosen > 0 ? chosen * Math.log2(probability) : 0;
  return -hits - (size > chosen ? (size - chosen) * Math.log2(1 - probability) : 0);
}

/** Learns the rules that tell one class from the rest of `data`. */
class RuleSet {
  rules: Rule[] = [];
  private readonly coverage = new Map<Rule, Subset>();
  private readonly positives: number;

  constructor(
    private readonly examples: Examples,
    private readonly data: Subset,
    private readonly label: number,
    private readonly random: Random,
  ) {
    this.positives = this.countPositives(data);
  }

  /** IREP*: adds rules for the positives that are left, then drops those that lengthen the description. */
  extend(): void {
    let shortest = this.bits(this.rules);
    for (let rest = this.uncovered(this.rules); this.countPositives(rest) > 0;) {
      const [growing, pruning] = this.divide(rest);
      const rule = this.prune(
        this.grow([], growing),
        pruning,
        (hits, misses) => (hits + 1) / (hits + misses + 2),
      );
      const own = covered(this.examples, rest, rule);
      if (rule.length === 0 || 2 * this.countPositives(own) <= own.length) break;
      this.rules.push(rule);
      rest = without(rest, own);
      const bits = this.bits(this.rules);
      if (bits > shortest + SURPLUS_BITS) break;
      shortest = Math.min(shortest, bits);
    }
    for (const rule of [...this.rules].reverse())
      this.keepIfShorter(this.rules.filter((other) => other !== rule));
  }

  /** Compares each rule with a replacement grown from nothing and a revision grown from the rule itself. */
  optimise(): void {
    for (const [index, rule] of this.rules.entries()) {
      const [growing, pruning] = this.divide(this.uncovered(this.rules.filter((other) => other !== rule)));
      for (const start of [[], rule]) {
        const variant = this.prune(this.grow(start, growing), pruning, (hits, misses) => hits - misses);
        if (variant.length > 0)
          this.keepIfShorter(this.rules.map((other, at) => (at === index ? variant : other)));
      }
    }
  }

  uncovered(rules: readonly Rule[]): Subset {
    const marks = new Uint8Array(this.examples.all.length);
    for (const rule of rules) for (const example of this.coveredBy(rule)) marks[example] = 1;
    return this.data.filter((example) => marks[example] === 0);
  }

  private coveredBy(rule: Rule): Subset {
    const own = this.coverage.get(rule) ?? covered(this.examples, this.data, rule);
    this.coverage.set(rule, own);
    return own;
  }

  private keepIfShorter(rules: Rule[]): void {
    if (this.bits(rules) < this.bits(this.rules)) this.rules = rules;
  }

  /** The description length of the rules, halved for their redundancy, and of their exceptions. */
  private bits(rules: readonly Rule[]): number {
    const marks = new Uint8Array(this.examples.all.length);
    let [theory, size, hits] = [0, 0, 0];
    for (const rule of rules) {
      theory += (Math.log2(rule.length + 1) + subsetBits(2 * this.examples.tests, rule.length)) / 2;
      const own = this.coveredBy(rule);
      for (let index = 0; index < own.length; index++) {
        if (marks[own[index]] === 1) continue;
        marks[own[index]] = 1;
        size++;
        if (this.examples.labels[own[index]] === this.label) hits++;
      }
    }
    return (
      theory + subsetBits(size, size - hits) + subsetBits(this.data.length - size, this.positives - hits)
    );
  }

  private countPositives(subset: Subset): number {
    return this.examples.countLabels(subset)[this.label];
  }

  private divide(subset: Subset): [Subset, Subset] {
    const growing = subset.filter(() => this.random() < GROWING_SHARE);
    return [growing, without(subset, growing)];
  }

  private grow(start: Rule, growing: Subset): Rule {
    const rule = [...start];
    for (let own = covered(this.examples, growing, start); ;) {
      const condition = this.bestCondition(own);
      if (condition === undefined) return rule;
      rule.push(condition);
      own = covered(this.examples, own, [condition]);
    }
  }

  /** The condition with the highest information gain, as FOIL measures it. */
  private bestCondition(subset: Subset): Condition | undefined {
    const { starts, passed, labels, tests } = this.examples;
    const positives = this.countPositives(subset);
    if (positives === 0 || positives === subset.length) return undefined;
    // [test] the negatives and the positives that pass.
    const counts = new Int32Array(2 * tests);
    for (const example of subset) {
      const positive = labels[example] === this.label ? 1 : 0;
      for (let at = starts[example], end = starts[example + 1]; at < end; at++)
        counts[2 * passed[at] + positive]++;
    }
    const before = positives / subset.length;
    let best: Condition | undefined;
    let bestGain = 1e-9;
    const consider = (condition: Condition, hits: number, size: number): void => {
      if (hits < 2 || hits <= before * size) return;
      const gain = hits * Math.log2(hits / size / before);
      if (gain > bestGain) [best, bestGain] = [condition, gain];
    };
    for (let test = 0; test < tests; test++) {
      const hits = counts[2 * test + 1];
      const size = counts[2 * test] + hits;
      if (size === 0) continue;
      consider(test, hits, size);
      consider(~test, positives - hits, subset.length - size);
    }
    return best;
  }

  /** The prefix of the rule that scores best on the pruning set. */
  private prune(rule: Rule, pruning: Subset, metric: (hits: number, misses: number) => number): Rule {
    let own = pruning;
    const values = rule.map((condition) => {
      own = covered(this.examples, own, [condition]);
      const hits = this.countPositives(own);
      return metric(hits, own.length - hits);
    });
    return rule.slice(0, values.indexOf(Math.max(...values)) + 1);
  }
}

/** Cohen's RIPPER (1995): rules for each class from the rarest on, with the commonest as the default. */
export const ripper: Learner = (examples, { random }) => {
  const counts = examples.countLabels(examples.all);
  const order = [...counts.keys()].filter((label) => counts[label] > 0).sort((a, b) => counts[a] - counts[b]);
  let rest = examples.all;
  const rules = order.slice(0, -1).flatMap((label) => {
    const set = new RuleSet(examples, rest, label, random);
    set.extend();
    for (let round = 0; round < OPTIMISATIONS; round++) {
      set.optimise();
      set.extend();
    }
    rest = set.uncovered(set.rules);
    return set.rules;
  });
  return decisionList(examples, rules);
};
