import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import {
  compete,
  cutPoints,
  mainPath,
  onMainPath,
  pathThrough,
  rivalsOf,
  ruledOut,
  runningText,
} from '../../../server/src/corpus/lattice-paths';
import { isDecided, type Token } from '../../../server/src/corpus/token';

function token(form: string, from: number, to: number, chosen = false): Token {
  return { form, spaceBefore: false, edge: { from, to }, readings: [{ lemma: form, tag: 'x', chosen }] };
}

function radem(...chosen: string[]) {
  const edges = [
    ['rad', 0, 1],
    ['rade', 0, 2],
    ['radem', 0, 3],
    ['em', 1, 3],
    ['m', 2, 3],
    ['.', 3, 4],
  ] as const;
  return edges.map(([form, from, to]) => token(form, from, to, chosen.includes(form)));
}

function allPaths(tokens: Token[], node: number, last: number): number[][] {
  if (node === last) return [[]];
  return tokens.flatMap(({ edge }, index) =>
    edge!.from === node ? allPaths(tokens, edge!.to, last).map((rest) => [index, ...rest]) : [],
  );
}

it('finds rivals that do not overlap', () => {
  const tokens = radem();
  assert.equal(compete(tokens[0].edge!, tokens[4].edge!), false);
  assert.deepEqual(rivalsOf(tokens, 0), [1, 2, 4]);
  assert.deepEqual(cutPoints(tokens), [true, false, false, false, false, true]);
});

it('spells one path', () => {
  assert.equal(runningText(radem()), 'radem.');
  const { tokens } = onMainPath({ tokens: radem('m'), startsParagraph: true });
  assert.deepEqual(
    tokens.map(({ form, edge }) => edge ?? form),
    ['rade', 'm', '.'],
  );
  assert.equal(onMainPath({ tokens, startsParagraph: true }).tokens, tokens);
  assert.deepEqual(pathThrough(radem('rad', 'em'), 1), [1, 4, 5]);
});

it('keeps a path where choices contradict or the lattice is torn', () => {
  assert.deepEqual(mainPath(radem('radem', 'rad', 'em')), [0, 3, 5]);
  assert.deepEqual(ruledOut(radem('radem', 'rad', 'em')), [false, true, false, false, true, false]);
  assert.deepEqual(
    mainPath([token('a', 0, 1), token('ab', 0, 2), token('b', 1, 2), token('c', 7, 8)]),
    [1, 3],
  );
});

it('agrees with trying every path', () => {
  const extra = fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 3 }), fc.boolean());
  const property = fc.property(fc.array(extra, { maxLength: 5 }), (extras) => {
    const tokens = [
      ...[0, 1, 2, 3, 4].map((from) => token('a', from, from + 1)),
      ...extras.map(([from, length, chosen]) => token('b', from, Math.min(5, from + length), chosen)),
    ].sort((a, b) => a.edge!.from - b.edge!.from);
    const paths = allPaths(tokens, 0, 5).filter((path) =>
      tokens.every((each, index) => !isDecided(each) || path.includes(index)),
    );
    fc.pre(paths.length > 0);
    assert.deepEqual(
      ruledOut(tokens),
      tokens.map((_, index) => !paths.some((path) => path.includes(index))),
    );
    assert.ok(paths.some((path) => path.join() === mainPath(tokens).join()));
    assert.equal(mainPath(tokens).length, Math.min(...paths.map(({ length }) => length)));
  });
  fc.assert(property, { seed: 1 });
});
