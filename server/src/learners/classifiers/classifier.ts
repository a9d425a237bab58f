import { normalised, sum } from '../../base/collections';
import type { Random } from '../random';
import type { Examples } from './examples';

/** The symbol that one feature has in the case to classify. Only the features that matter are asked for. */
export type Row = (feature: number) => number;

export interface LearningSettings {
  /** C4.5's confidence level, up to 0.5: the lower, the more is pruned. */
  readonly confidence: number;
  readonly random: Random;
}

export type Learner = (examples: Examples, settings: LearningSettings) => Classifier;

/** A tree or a list of rules, as tests that lead to leaves. A link to node n is n, and to leaf n it is ~n. */
export interface Classifier {
  readonly classes: number;
  readonly root: number;
  /** [node] feature, symbol, the link if the feature has that symbol, the link if not. */
  readonly nodes: Int32Array;
  /** [leaf][class] probabilities, or the base odds of a leaf that has terms. */
  readonly leaves: Float32Array;
  /** [leaf] where its terms start; one more at the end. */
  readonly termStarts: Int32Array;
  /** [term] feature, symbol, class. */
  readonly terms: Int32Array;
  /** [term] what it multiplies the odds of its class by. */
  readonly factors: Float32Array;
}

/** [class] probabilities, each above 0. */
export function classify(classifier: Classifier, row: Row): number[] {
  const { classes, nodes, leaves, termStarts, terms, factors } = classifier;
  let link = classifier.root;
  while (link >= 0) link = nodes[4 * link + (row(nodes[4 * link]) === nodes[4 * link + 1] ? 2 : 3)];
  const leaf = ~link;
  const odds: number[] = [];
  for (let label = 0; label < classes; label++) odds.push(leaves[leaf * classes + label]);
  for (let term = termStarts[leaf]; term < termStarts[leaf + 1]; term++)
    if (row(terms[3 * term]) === terms[3 * term + 1]) odds[terms[3 * term + 2]] *= factors[term];
  return normalised(odds);
}

/** One weight of a logistic model. */
export interface Term {
  readonly test: number;
  readonly label: number;
  readonly weight: number;
}

const MIN_ODDS = 1e-30;

/** Builds a classifier from its leaves upwards. Each step returns a link. */
export class ClassifierBuilder {
  private readonly nodes: number[] = [];
  private readonly leaves: number[] = [];
  private readonly termStarts = [0];
  private readonly terms: number[] = [];
  private readonly factors: number[] = [];

  constructor(private readonly examples: Examples) {}

  leaf(odds: readonly number[], terms: readonly Term[] = []): number {
    for (const value of odds) this.leaves.push(Math.max(value, MIN_ODDS));
    for (const { test, label, weight } of terms) {
      this.terms.push(this.examples.featureOf[test], this.examples.symbolOf[test], label);
      this.factors.push(Math.exp(weight));
    }
    return ~(this.termStarts.push(this.factors.length) - 2);
  }

  node(test: number, yes: number, no: number): number {
    return this.nodes.push(this.examples.featureOf[test], this.examples.symbolOf[test], yes, no) / 4 - 1;
  }

  finish(root: number): Classifier {
    return {
      classes: this.examples.classes,
      root,
      nodes: Int32Array.from(this.nodes),
      leaves: Float32Array.from(this.leaves),
      termStarts: Int32Array.from(this.termStarts),
      terms: Int32Array.from(this.terms),
      factors: Float32Array.from(this.factors),
    };
  }
}

/** Relative frequencies, after adding `weight` pseudo-counts that are spread as `prior` is, or evenly. */
export function smoothed(counts: readonly number[], weight: number, prior?: readonly number[]): number[] {
  const total = sum(counts) + weight;
  return counts.map((count, label) => (count + weight * (prior?.[label] ?? 1 / counts.length)) / total);
}
