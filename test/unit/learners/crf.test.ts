import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { States } from '../../../server/src/learners/crf/chain';
import { CrfDecoder } from '../../../server/src/learners/crf/decoder';
import type { Mask } from '../../../server/src/learners/crf/lattice';
import { CrfTrainer } from '../../../server/src/learners/crf/trainer';
import { seededRandom } from '../../../server/src/learners/random';
import { assertClose } from '../../support/numbers';

const random = seededRandom(5);
const table = Int8Array.from({ length: 1024 }, () => 200 * random() - 100);
const SCALE = 0.01;
const transitions = (previous: number, label: number) => [
  500 + 10 * previous + label,
  700 + Number(previous === label),
];
const describe = (label: number) => ({ label, parts: [label, 8 + (label % 2)] });
const LABELS = [[0, 1, 2], [3], [0, 2], [1, 2, 3]];
const chain = {
  states: LABELS.map((labels) => new States(labels.map(describe))),
  width: 2,
  finePart: 8,
  fineWidth: 1,
  stateWidth: 1,
  features: Int32Array.of(20, 40, 60, 80, 100, 120, 140, 20, ...LABELS.flat().map((_, node) => 300 + node)),
  pairFeatures: [31, 57, 83, 109],
};

/** Every path that the mask allows, with its probability straight from the definition. */
function enumerate(mask: Mask = []) {
  const paths = LABELS.reduce<number[][]>(
    (heads, labels, at) =>
      heads.flatMap((head) =>
        [...labels.keys()].filter((state) => mask[at]?.[state] !== false).map((state) => [...head, state]),
      ),
    [[]],
  );
  const weights = paths.map((path) => {
    const indices = path.flatMap((state, at) => {
      const { label, parts } = describe(LABELS[at][state]);
      const crossed = [...chain.features.subarray(2 * at, 2 * at + 2)].flatMap((feature, n) =>
        parts.filter((part) => part < 8 || n < 1).map((part) => feature + part),
      );
      const pair = at > 0 ? transitions(LABELS[at - 1][path[at - 1]], label) : [];
      return [
        ...crossed,

        300 + LABELS.slice(0, at).flat().length + state,
        ...pair,
        ...pair.slice(0, 1).map((name) => name + chain.pairFeatures[at]),
      ];
    });
    return Math.exp(SCALE * sum(indices.map((index) => table[index])));
  });
  return paths.map((path, index) => ({ path, probability: weights[index] / sum(weights) }));
}

const probabilityOf = (test: (path: number[]) => boolean, mask?: Mask) =>
  sum(
    enumerate(mask)
      .filter(({ path }) => test(path))
      .map(({ probability }) => probability),
  );
const marginals = (at: number, mask?: Mask) =>
  LABELS[at].map((_, state) => probabilityOf((path) => path[at] === state, mask));

for (const mask of [undefined, [undefined, undefined, [false, true], [true, false, true]]]) {
  test(`marginals and the best path equal enumeration, ${mask ? 'with' : 'without'} a mask`, () => {
    const decoder = new CrfDecoder({ table, scale: SCALE }, transitions);
    const posterior = decoder.decode(chain, mask);
    for (const at of LABELS.keys()) {
      assertClose(posterior.marginals(at), marginals(at, mask));
      assertClose(posterior.unmaskedMarginals(at), marginals(at, mask?.with(at, undefined)));
    }
    const edges = new Float64Array(6);
    posterior.addEdgeMarginals(3, 1, edges);
    assertClose(
      [...edges],
      [...edges.keys()].map((edge) => probabilityOf((path) => 3 * path[2] + path[3] === edge, mask)),
    );
    assert.deepEqual(
      decoder.lattice.bestPath(mask),
      enumerate(mask).sort((a, b) => b.probability - a.probability)[0].path,
    );
  });
}

test('training reaches the maximum-likelihood answer, and an unlabelled position follows its neighbour', () => {
  const states = new States([0, 1].map(describe));
  const pair = {
    states: [states, states],
    width: 1,
    finePart: 0,
    fineWidth: 1,
    stateWidth: 0,
    features: Int32Array.of(20, 40),
  };
  const path = (label: number) => ({ chain: pair, gold: [0, 1].map(() => [label === 0, label === 1]) });
  const examples = [path(0), path(0), path(0), path(1), { chain: pair, gold: [undefined, undefined] }];
  const settings = { bits: 10, epochs: 400, learningRate: 0.1 };
  const decoder = new CrfDecoder(
    new CrfTrainer(settings, transitions, seededRandom(1)).train(examples, () => {}),
    transitions,
  );
  assertClose(decoder.decode(pair).marginals(0), [0.75, 0.25], 0.03);
  assertClose(decoder.decode(pair, [[false, true]]).marginals(1), [0, 1], 0.1);
});
