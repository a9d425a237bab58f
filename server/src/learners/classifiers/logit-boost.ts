import { sum } from '../../base/collections';
import type { Term } from './classifier';
import type { Examples, Subset } from './examples';

export interface LogisticModel {
  /** [class] */
  readonly biases: readonly number[];
  readonly terms: readonly Term[];
}

/** The log-likelihood that a new term must gain. It is the best of thousands, so chance alone gives some. */
export const TERM_PENALTY = 3;
/** Refitting a term adds no parameter, so it is free. It stops when the gain falls to this. */
const TOLERANCE = 0.1;
const ROUNDS = 12;
/** One pass over all tests picks this many, which are then fitted in turn. */
const TERMS_PER_PASS = 10;
const RIDGE = 2;
const MAX_STEP = 1.5;
/** Weight trimming: the pass leaves out examples whose residual is smaller. */
const MIN_RESIDUAL = 0.01;

function newtonStep(residual: number, weight: number): number {
  return Math.max(-MAX_STEP, Math.min(MAX_STEP, residual / (weight + RIDGE)));
}

/** Twice the gain in log-likelihood that a Newton step is expected to bring. */
function expectedGain(residual: number, weight: number): number {
  return (residual * residual) / (weight + RIDGE);
}

/** LogitBoost on a subset of the examples, with regressions on single tests as its weak learners. */
export class LogitBoost implements LogisticModel {
  readonly biases: number[];
  readonly terms: Term[];
  /** [class][place in the subset] */
  private readonly odds: Float64Array[];
  /** [place] the sum of its odds. */
  private readonly totals: Float64Array;
  private readonly labels: Int32Array;

  constructor(
    private readonly examples: Examples,
    private readonly subset: Subset,
    start: LogisticModel,
  ) {
    this.biases = [...start.biases];
    this.terms = [...start.terms];
    this.labels = subset.map((example) => examples.labels[example]);
    this.odds = start.biases.map((bias) => new Float64Array(subset.length).fill(Math.exp(bias)));
    this.totals = new Float64Array(subset.length).fill(sum(start.biases.map(Math.exp)));
    for (const { test, label, weight } of start.terms) this.scale(label, test, weight, 0);
  }

  /** Minus the log-likelihood, plus the penalty for each term. */
  get cost(): number {
    const loss = this.labels.reduce(
      (total, label, at) => total - Math.log(this.odds[label][at] / this.totals[at]),
      0,
    );
    return loss + TERM_PENALTY * this.terms.length;
  }

  /** Boosts each class until no test gains enough, for at most `ROUNDS` rounds. */
  fit(): this {
    const counts = this.examples.countLabels(this.subset);
    let open = [...counts.keys()].filter((label) => counts[label] > 0);
    for (let round = 0; round < ROUNDS && open.length > 0; round++)
      open = open.filter(
        (label) => this.bestTests(label).filter((test) => this.step(label, test)).length > 0,
      );
    return this;
  }

  private bestTests(label: number): number[] {
    const { starts, passed, tests } = this.examples;
    const { subset, totals, labels } = this;
    const odds = this.odds[label];
    // [test] the residual and the weight of the examples that pass.
    const sums = new Float64Array(2 * tests);
    let [allResidual, allWeight] = [0, 0];
    for (let at = 0; at < subset.length; at++) {
      const probability = odds[at] / totals[at];
      const residual = (labels[at] === label ? 1 : 0) - probability;
      if (Math.abs(residual) < MIN_RESIDUAL) continue;
      const weight = probability * (1 - probability);
      allResidual += residual;
      allWeight += weight;
      for (let next = starts[subset[at]], end = starts[subset[at] + 1]; next < end; next++) {
        sums[2 * passed[next]] += residual;
        sums[2 * passed[next] + 1] += weight;
      }
    }
    const found: { test: number; gain: number }[] = [];
    const known = new Set(this.terms.filter((term) => term.label === label).map(({ test }) => test));
    const base = expectedGain(allResidual, allWeight);
    for (let test = 0; test < tests; test++) {
      const residual = sums[2 * test];
      const weight = sums[2 * test + 1];
      const gain =
        expectedGain(residual, weight) + expectedGain(allResidual - residual, allWeight - weight) - base;
      if (gain > 2 * (known.has(test) ? TOLERANCE : TERM_PENALTY)) found.push({ test, gain });
    }
    return found
      .sort((a, b) => b.gain - a.gain)
      .slice(0, TERMS_PER_PASS)
      .map(({ test }) => test);
  }

  /** Takes one Newton step on each side of the test, if that still gains enough. */
  private step(label: number, test: number): boolean {
    const { subset, totals, labels } = this;
    const odds = this.odds[label];
    const column = this.examples.columns[this.examples.featureOf[test]];
    const sums = new Float64Array(4);
    for (let at = 0; at < subset.length; at++) {
      const probability = odds[at] / totals[at];
      const side = column[subset[at]] === test ? 0 : 2;
      sums[side] += (labels[at] === label ? 1 : 0) - probability;
      sums[side + 1] += probability * (1 - probability);
    }
    const known = this.terms.findIndex((term) => term.test === test && term.label === label);
    const gain = expectedGain(sums[0], sums[1]) + expectedGain(sums[2], sums[3]);
    if (gain <= 2 * (known < 0 ? TERM_PENALTY : TOLERANCE)) return false;
    const [yes, no] = [newtonStep(sums[0], sums[1]), newtonStep(sums[2], sums[3])];
    this.scale(label, test, yes, no);
    this.biases[label] += no;
    if (known < 0) this.terms.push({ test, label, weight: yes - no });
    else this.terms[known] = { test, label, weight: this.terms[known].weight + yes - no };
    return true;
  }

  private scale(label: number, test: number, yes: number, no: number): void {
    const { subset, totals } = this;
    const odds = this.odds[label];
    const column = this.examples.columns[this.examples.featureOf[test]];
    const [yesGrowth, noGrowth] = [Math.expm1(yes), Math.expm1(no)];
    for (let at = 0; at < subset.length; at++) {
      const growth = odds[at] * (column[subset[at]] === test ? yesGrowth : noGrowth);
      odds[at] += growth;
      totals[at] += growth;
    }
  }
}
