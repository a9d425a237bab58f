import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brill } from '../../../server/src/taggers/brill';
import { maxent } from '../../../server/src/taggers/maxent';
import { memory } from '../../../server/src/taggers/memory';
import { scoreLeftToRight } from '../../../server/src/taggers/whole-tag/left-to-right';
import { svm } from '../../../server/src/taggers/svm';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { assertClose } from '../../support/numbers';
import { sentenceOf, times, trained } from './counting-taggers';

const star = (chosen: boolean) => (chosen ? '*' : '');
const preposition = (chosen = '') => `na/prep:acc${star(chosen === 'acc')},prep:loc${star(chosen === 'loc')}`;
const noun = (form: string, chosen = '') =>
  `${form}/subst:sg:acc:n${star(chosen === 'acc')},subst:sg:loc:n${star(chosen === 'loc')}`;

const CORPUS = times(
  10,
  ...['menu', '?etui'].flatMap((form) => [
    `przez/prep:acc* ${noun(form, 'acc')}`,
    `przy/prep:loc* ${noun(form, 'loc')}`,
  ]),
);

const SETUPS: [string, TaggerKind, object][] = [
  ['brill', brill, {}],
  ['memory', memory, {}],
  ['memory with the algorithms swapped', memory, { known: 'knn', unknown: 'igtree' }],
  ['svm', svm, {}],
];

for (const [name, kind, options] of SETUPS) {
  test(`${name} tags known and unknown words by the tag before, and follows a constraint there`, () => {
    const { choices, score } = trained(kind, CORPUS, options);
    for (const form of ['menu', '?etui']) {
      assert.equal(choices(`przez/prep:acc ${noun(form)}`)[1], 0);
      assert.equal(choices(`przy/prep:loc ${noun(form)}`)[1], 1);
    }
    const locative = (chosen: string) => score(`${preposition(chosen)} ${noun('menu')}`)[1][1];
    assert.ok(locative('loc') > locative('acc'));
  });
}

test('greedy tagging weighs a token by how likely it makes the settled one after it', () => {
  const { words, gold } = sentenceOf(`${preposition()} ${noun('menu', 'loc')}`);
  const scores = scoreLeftToRight(words, gold, (index, tags) => {
    if (index === 0) return [0.6, 0.4];
    return tags[0].text === 'prep:acc' ? [0.9, 0.1] : [0.4, 0.6];
  });
  // 0.6 × 0.1 against 0.4 × 0.6.
  assertClose(scores.flat(), [0.2, 0.8, 0.4, 0.6]);
});

for (const kind of [brill, svm, maxent] as TaggerKind[])
  test(`${kind.name} decides by the form of the next word`, () => {
    const { choices } = trained(kind, times(20, 'x/adv*,qub a/conj*', 'x/adv,qub* b/conj*'));
    assert.deepEqual([choices('x/adv,qub a/conj')[0], choices('x/adv,qub b/conj')[0]], [0, 1]);
  });

for (const kind of [brill, svm, memory] as TaggerKind[])
  test(`${kind.name} tags an unknown word by its suffix`, () => {
    const lines = [...'bcdfghjk'].flatMap((letter) => [`?${letter}aowo/adv*,qub`, `?${letter}aeże/adv,qub*`]);
    const { choices } = trained(kind, lines);
    assert.deepEqual([...choices('?naowo/adv,qub'), ...choices('?naeże/adv,qub')], [0, 1]);
  });

for (const kind of [svm, memory] as TaggerKind[])
  test(`${kind.name} learns from the right tag two tokens back`, () => {
    const lines = times(20, 'c/conj*,comp i/interp* x/adv*,qub', 'c/conj,comp* i/interp* x/adv,qub*');
    const { choices } = trained(kind, lines);
    assert.equal(choices('c/conj*,comp i/interp x/adv,qub')[2], 0);
    assert.equal(choices('c/conj,comp* i/interp x/adv,qub')[2], 1);
  });

for (const kind of [svm, maxent] as TaggerKind[])
  test(`${kind.name} learns nothing from a supplied tag`, () => {
    assertClose(trained(kind, times(30, 'x/adv,qub*+')).score('x/adv,qub')[0], [0.5, 0.5]);
  });

test('memory decides by the ambiguity class of the next word', () => {
  const { choices } = trained(memory, times(20, 'x/adv*,qub a/conj,comp', 'x/adv,qub* b/conj,pred'));
  assert.deepEqual([choices('x/adv,qub c/conj,comp')[0], choices('x/adv,qub c/conj,pred')[0]], [0, 1]);
});

test('svm drops a feature that is in too few examples', () => {
  const lines = times(5, 'x/adv*,qub a/conj*', 'x/adv,qub* b/conj*');
  const seesNextForm = (leastCount: number) => {
    const { score } = trained(svm, lines, { leastCount });
    return score('x/adv,qub a/conj')[0][0] > score('x/adv,qub b/conj')[0][0];
  };
  assert.deepEqual([seesNextForm(5), seesNextForm(6)], [true, false]);
});

test('svm starts from the priors', () => {
  // The margins are a quarter of ±log 9, and each unit of margin stands for 2 of log odds.
  assertClose(trained(svm, ['i/conj*']).score('x/adv=0.9,qub=0.1')[0], [0.9, 0.1]);
});

test('brill starts from the likeliest tag, and changes it by a rule that reaches the threshold', () => {
  const lines = [...times(9, 'a/conj* x/adv=0.8*,qub=0.2'), ...times(3, 'b/comp* x/adv=0.8,qub=0.2*')];
  const choice = (threshold: number) =>
    trained(brill, lines, { threshold }).choices('b/comp x/adv=0.8,qub=0.2')[1];
  assert.deepEqual([choice(3), choice(4)], [1, 0]);
});
