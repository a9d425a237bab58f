import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { hashText } from '../../../server/src/base/hash';
import { ladder } from '../../../server/src/taggers/ladder';
import { COMPONENTS } from '../../../server/src/taggers/ladder/components';
import { assertClose } from '../../support/numbers';
import { sentenceOf, times, trained } from './counting-taggers';

test('mixes 25 relative frequencies and the prior', () => {
  assert.equal(COMPONENTS, 25);
  const { data, score } = trained(ladder, [...times(3, 'a/conj*,qub'), 'a/conj,qub*']);
  const weights = data.tierData[0].weights.specific;
  const loser = 0.25 * sum(weights.slice(0, 25)) + 0.5 * weights[25];
  assertClose(score('a/conj,qub')[0], [1 - loser, loser], 1e-3);
});

test('a token sees the decision on its right when that was easier, and constraints too', () => {
  const lines = times(10, 'x/adv*,qub a/conj*,comp', 'x/adv,qub* a/conj,comp*', 'x/adv*,qub a/conj*,comp');
  const { choices } = trained(ladder, lines, { specificWords: ['A'] });
  assert.deepEqual(choices('x/adv,qub a/conj,comp'), [0, 0]);
  assert.equal(choices('x/adv,qub a/conj,comp*')[0], 1);
});

test('goes on from the class to the attributes', () => {
  const noun = (marks: string[]) => `n/qub,subst:sg:dat:f${marks[0]},subst:sg:loc:f${marks[1]}`;
  const lines = times(5, `o/prep:loc* ${noun(['', '*'])}`, `ku/prep:dat* ${noun(['*', ''])}`);
  const { choices } = trained(ladder, lines);
  assert.deepEqual(choices(`o/prep:loc ${noun(['', ''])}`), [0, 2]);
  assert.deepEqual(choices(`ku/prep:dat ${noun(['', ''])}`), [0, 1]);
});

test('judges unknown words by their endings', () => {
  const lines = times(4, '?rowo/adv*,qub', '?raże/adv,qub*');
  const { choices } = trained(ladder, lines, { affixCount: 2 });
  assert.deepEqual([choices('?nowo/adv,qub'), choices('?może/adv,qub')], [[0], [1]]);
});

test('learns from one partly decided sentence, the same each time', () => {
  const line = 'a/conj,qub b/adv*,qub*,conj c/prep:acc*,prep:loc';
  const { data, tagger } = trained(ladder, [line]);
  assert.deepEqual(trained(ladder, [line]).data, data);
  for (const row of tagger.score(sentenceOf(`${line} ?d/subst:sg:nom:f,subst:pl:nom:f`).words)) {
    assert.ok(row.every((probability) => probability > 0));
    assertClose([sum(row)], [1]);
  }
  assert.deepEqual(tagger.score([]), []);
});

test('leave-one-out: a context that only repeats the token itself earns no weight', () => {
  // The word two places on is different each time, so it predicts a token only from that token's own count.
  const line = (tags: string, at: number) => `a/${tags} b/adv c${at}/adv`;
  const lines = [...times(6, 'conj*,qub'), ...times(4, 'conj,qub*')].map(line);
  const { data, choices } = trained(ladder, lines, { restarts: 0 });
  assert.equal(new Set(data.tierData[0].weights.specific).size, 1);
  assert.equal(choices(line('conj,qub', 9))[0], 0);
});

test('leave-one-out: the label of a neighbour that is solved later earns no weight', () => {
  const lines = [...times(6, 'a/conj*,qub ?b/adv*,comp'), ...times(4, 'a/conj,qub* ?b/adv,comp*')];
  const { specific, unknown } = trained(ladder, lines, { restarts: 0 }).data.tierData[0].weights;
  assert.equal(new Set(specific).size, 1);
  assert.ok(new Set(unknown).size > 1, 'that of one solved earlier does');
});

test('training and the description say that the model contains its text, as it does', () => {
  const { data } = trained(ladder, ['to/conj*,qub jest/fin:sg:ter:imperf* tajne/adv*']);
  const lexicon = new Map(['jest', 'tajne', 'to'].map((form) => [hashText(form), form]));
  assert.equal([...data.forms].flatMap((hash) => lexicon.get(hash) ?? []).join(' '), 'to jest tajne');
  assert.match(ladder.privacyWarning!(), /contains its training text/);
  assert.match(ladder.description(), /contains its training text/);
});

test('solves an easier token first, though it comes later', () => {
  // The tags of the third word decide the second, and the first word cannot see them.
  const lines = Array.from({ length: 10 }, (_, at) => [
    `x/adv*,qub a/conj*,comp k${at}/pred`,
    `x/adv,qub* a/conj,comp* m${at}/interj`,
  ]).flat();
  const { choices } = trained(ladder, lines, { specificWords: ['a'] });
  assert.deepEqual(choices('x/adv,qub a/conj,comp new/pred'), [0, 0, 0]);
  assert.deepEqual(choices('x/adv,qub a/conj,comp new/interj'), [1, 1, 0]);
});

test('a frequent form goes by its own tokens, and a less frequent one by its ambiguity class', () => {
  const lines = [...times(9, 'a/conj*,qub'), ...times(3, 'b/conj,qub*')];
  const choice = (frequentCount: number) =>
    trained(ladder, lines, { specificWords: 0, frequentCount }).choices('b/conj,qub')[0];
  assert.deepEqual([choice(3), choice(4)], [1, 0]);
});
