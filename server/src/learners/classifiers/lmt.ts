import { ClassifierBuilder, smoothed, type Learner } from './classifier';
import type { Examples, Subset } from './examples';
import { LogitBoost, TERM_PENALTY, type LogisticModel } from './logit-boost';
import { TestCounts } from './test-counts';

type Tree = { readonly cost: number } & (
  { readonly model: LogisticModel } | { readonly test: number; readonly yes: Tree; readonly no: Tree }
);

const MAX_DEPTH = 2;
const MIN_LEAF_SIZE = 15;

function grow(examples: Examples, subset: Subset, inherited: LogisticModel, depth: number): Tree {
  const { biases, terms, cost } = new LogitBoost(examples, subset, inherited).fit();
  const model = { biases, terms };
  if (depth === MAX_DEPTH) return { cost, model };
  const minSide = Math.max(MIN_LEAF_SIZE, subset.length / 10);
  const test = new TestCounts(examples).add(subset).bestTest(examples.countLabels(subset), minSide);
  if (test < 0) return { cost, model };
  const [yes, no] = examples.split(subset, test).map((side) => grow(examples, side, model, depth + 1));
  // Both sides' costs include the inherited terms. The test costs as much as one more term.
  const splitCost = yes.cost + no.cost - TERM_PENALTY * (terms.length - 1);
  return splitCost < cost ? { cost: splitCost, test, yes, no } : { cost, model };
}

/**
 * The logistic model trees of Landwehr, Hall and Frank (2005): each node goes on boosting its parent's model.
 * A penalised likelihood stops the boosting and prunes the tree, in place of cross-validation.
 */
export const lmt: Learner = (examples) => {
  const builder = new ClassifierBuilder(examples);
  const emit = (tree: Tree): number =>
    'model' in tree
      ? builder.leaf(tree.model.biases.map(Math.exp), tree.model.terms)
      : builder.node(tree.test, emit(tree.yes), emit(tree.no));
  const biases = smoothed(examples.countLabels(examples.all), 1).map(Math.log);
  return builder.finish(emit(grow(examples, examples.all, { biases, terms: [] }, 0)));
};
