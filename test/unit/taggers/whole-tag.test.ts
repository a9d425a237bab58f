import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brill } from '../../../server/src/taggers/brill';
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
