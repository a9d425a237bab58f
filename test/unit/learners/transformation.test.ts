import assert from 'node:assert/strict';
import { test } from 'node:test';
import { seededRandom } from '../../../server/src/learners/random';
import {
  LabelSet,
  Text,
  conditionCount,
  type Layout,
  type Rule,
} from '../../../server/src/learners/transformation/text';
import { learnTransformations, type Example } from '../../../server/src/learners/transformation/trainer';
import { Transformer } from '../../../server/src/learners/transformation/transformer';
import { assertClose } from '../../support/numbers';

const label = (first: number, second: number) => [10 * first + second, first, second];
const MENUS = [
  new LabelSet([label(1, 1)]),
  new LabelSet([label(1, 1), label(2, 2)]),
  new LabelSet([label(1, 1), label(1, 2), label(2, 1)]),
  new LabelSet([label(2, 2), label(1, 2), label(2, 1), label(1, 1)]),
];
const template = (aspect: number, ...cells: number[][]) => ({
  aspect,
  cells: cells.map(([offset, column]) => ({ offset, column })),
});
const LAYOUT: Layout = {
  aspects: 3,
  facts: 1,
  templates: [
    template(0, [-1, 0]),
    template(0, [0, 3], [1, 0]),
    template(1, [-1, 1], [2, 2]),
    template(2, [1, 3]),
    { ...template(0, [1, 0], [2, 0]), anyOf: true },
  ],
};

test('a change of one part is cancelled unless the label set has the result', () => {
  assert.deepEqual(MENUS[1].movesFrom(0), [[{ to: 22, target: 1 }], [], []]);
  assert.deepEqual(MENUS[2].movesFrom(1).slice(1), [[], [{ to: 1, target: 0 }]]);
});

test('an any-of condition holds wherever one of its cells has the value', () => {
  const shape = LAYOUT.templates[4];
  const textOf = (...starts: number[]) =>
    new Text([starts.map((start) => ({ labelSet: MENUS[1], start, facts: [0], kind: 0 }))], LAYOUT, 2);
  const condition = textOf(0, 1, 0).condition(2, shape);
  assert.deepEqual(
    [textOf(0, 0, 1), textOf(0, 1, 1), textOf(0, 0, 0, 1)].map((text) => text.meets(2, shape, condition)),
    [true, true, false],
  );
});

/** Rewrites the text by looking at every row, and says how many more labels are right. */
function rewrite(text: Text, rule: Rule, really: boolean) {
  const changes = [...text.positions.keys()]
    .filter((row) => text.moves(row).length > 0 && text.target(row, rule) >= 0)
    .filter((row) => text.meets(row, LAYOUT.templates[rule.template], rule.condition))
    .map((row) => ({ row, target: text.target(row, rule) }));
  let gain = 0;
  for (const { row, target } of changes) {
    const { right } = text.positions[row] as Example;
    if (right) gain += Number(right[target]) - Number(right[text.states[row]]);
    if (really) text.change(row, target, 0);
  }
  return gain;
}

function bestGain(text: Text) {
  const rules = [...text.positions.keys()].flatMap((row) =>
    LAYOUT.templates.flatMap((shape, template) =>
      (text.moves(row)[shape.aspect] ?? []).flatMap(({ to }) =>
        Array.from({ length: conditionCount(shape) }, (_, nth) => text.condition(row, shape, nth))
          .filter((condition) => condition >= 0)
          .map((condition) => ({ template, condition, from: text.value(row, shape.aspect), to })),
      ),
    ),
  );
  const distinct = new Map(rules.map((rule) => [JSON.stringify(rule), rule]));
  return Math.max(...[...distinct.values()].map((rule) => rewrite(text, rule, false)));
}

for (const seed of [1, 2, 3]) {
  test(`each rule is the best by brute force, and tagging replays them (seed ${seed})`, () => {
    const random = seededRandom(seed);
    const below = (limit: number) => Math.floor(random() * limit);
    const sequences = Array.from({ length: 25 }, () =>
      Array.from({ length: below(14) }, (): Example => {
        const labelSet = MENUS[below(4)];
        const gold = below(labelSet.labels.length);
        const right = below(10) ? labelSet.labels.map((_, state) => state === gold || !below(10)) : undefined;
        return { labelSet, start: 0, facts: [below(3)], kind: 0, right };
      }),
    );
    const learned = learnTransformations(sequences, LAYOUT, { threshold: 1, mostRules: 1000 }, () => {});
    assert.ok(learned.rules.length > 10);
    const text = new Text(sequences, LAYOUT, 2);
    for (const rule of learned.rules) assert.equal(bestGain(text), rewrite(text, rule, true));
    assert.ok(bestGain(text) < 1);
    const transformer = new Transformer(learned, LAYOUT);
    assert.deepEqual(
      sequences.flatMap((sequence) => transformer.apply(sequence).map(({ state }) => state)),
      text.states.filter((_, row) => text.positions[row]),
    );
  });
}

test('trust is the smoothed record of the last rule, or of the first label', () => {
  const one = (fact: number, gold: number): Example[] => [
    { labelSet: MENUS[1], start: 0, facts: [fact], kind: 0, right: [gold === 0, gold === 1] },
  ];
  const sequences = [one(1, 1), one(1, 1), one(1, 1), one(1, 0), one(2, 0), one(2, 0)];
  const learned = learnTransformations(sequences, LAYOUT, { threshold: 2, mostRules: 9 }, () => {});
  const outcomes = [1, 2].flatMap((fact) => new Transformer(learned, LAYOUT).apply(one(fact, 0)));
  assert.deepEqual(
    outcomes.map(({ state }) => state),
    [1, 0],
  );
  assertClose(
    outcomes.map(({ trust }) => trust),
    [(3 + 2.8) / 8, (2 + 2.8) / 6],
  );
});
