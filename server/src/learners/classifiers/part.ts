import { MAX_DEPTH, MIN_LEAF_SIZE } from './c45';
import type { Learner } from './classifier';
import { covered, decisionList, without, type Rule } from './decision-list';
import type { Subset } from './examples';
import { expectedErrors, prefersLeaf } from './pruning';
import { information, TestCounts } from './test-counts';

/** The largest leaf of a partial tree. An empty path means that the tree is just that leaf. */
interface BestLeaf {
  readonly path: Rule;
  readonly size: number;
  readonly errors: number;
}

/** Expands the purer side first, and the other only if that one ends up a leaf. */
function expand(
  tests: TestCounts,
  subset: Subset,
  counts: number[],
  confidence: number,
  depth: number,
): BestLeaf {
  const leaf = { path: [], size: subset.length, errors: expectedErrors(counts, confidence) };
  const test = depth < MAX_DEPTH ? tests.bestTest(counts, MIN_LEAF_SIZE) : -1;
  if (test < 0) return leaf;
  const sides = tests.examples.split(subset, test);
  const sideCounts = sides.map((side) => tests.examples.countLabels(side));
  const [yesEntropy, noEntropy] = sides.map(({ length }, side) => information(sideCounts[side]) / length);
  const explore = (side: number): BestLeaf => {
    const below = tests.within(sides[side], sides[1 - side], (part) =>
      expand(part, sides[side], sideCounts[side], confidence, depth + 1),
    );
    return { ...below, path: [side === 0 ? test : ~test, ...below.path] };
  };
  const purer = yesEntropy <= noEntropy ? 0 : 1;
  const first = explore(purer);
  if (first.path.length > 1) return first;
  const second = explore(1 - purer);
  if (second.path.length === 1 && prefersLeaf(leaf.errors, first.errors + second.errors)) return leaf;
  return second.size > first.size ? second : first;
}

/** Frank and Witten's PART (1998): each rule is the largest leaf of a partial C4.5 tree of what is left. */
export const part: Learner = (examples, { confidence }) => {
  const tests = new TestCounts(examples).add(examples.all);
  const rules: Rule[] = [];
  for (let rest = examples.all; ;) {
    const { path } = expand(tests, rest, examples.countLabels(rest), confidence, 0);
    if (path.length === 0) return decisionList(examples, rules);
    rules.push(path);
    const done = covered(examples, rest, path);
    tests.add(done, -1);
    rest = without(rest, done);
  }
};
