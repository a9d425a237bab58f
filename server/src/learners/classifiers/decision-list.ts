import { ClassifierBuilder, smoothed, type Classifier } from './classifier';
import type { Examples, Subset } from './examples';

/** A test that must pass, or ~test for one that must fail. */
export type Condition = number;
export type Rule = readonly Condition[];

/** The weight, in examples, of the overall distribution in a rule's smoothing. */
const PRIOR_WEIGHT = 2;

export function testOf(condition: Condition): number {
  return condition < 0 ? ~condition : condition;
}

export function covered(examples: Examples, subset: Subset, rule: Rule): Subset {
  return rule.reduce(
    (rest, condition) => examples.split(rest, testOf(condition))[condition < 0 ? 1 : 0],
    subset,
  );
}

/** The examples of `whole` that are not in `part`. Both must be in the same order. */
export function without(whole: Subset, part: Subset): Subset {
  const rest = new Int32Array(whole.length - part.length);
  for (let index = 0, taken = 0; index < whole.length; index++) {
    if (taken < part.length && whole[index] === part[taken]) taken++;
    else rest[index - taken] = whole[index];
  }
  return rest;
}

/** The first rule that holds gives the class distribution of the training examples that it was first to cover. */
export function decisionList(examples: Examples, rules: readonly Rule[]): Classifier {
  const builder = new ClassifierBuilder(examples);
  const prior = smoothed(examples.countLabels(examples.all), 1);
  let rest = examples.all;
  const leaves = [...rules, []].map((rule) => {
    const own = covered(examples, rest, rule);
    rest = without(rest, own);
    return builder.leaf(smoothed(examples.countLabels(own), PRIOR_WEIGHT, prior));
  });
  const root = rules.reduceRight(
    (otherwise, rule, index) =>
      rule.reduceRight(
        (next, condition) =>
          condition < 0
            ? builder.node(~condition, otherwise, next)
            : builder.node(condition, next, otherwise),
        leaves[index],
      ),
    leaves[rules.length],
  );
  return builder.finish(root);
}
