import assert from 'node:assert/strict';
import { test } from 'node:test';
import { normalised } from '../../../server/src/base/collections';
import { naiveBayes } from '../../../server/src/taggers/naive-bayes';
import { prefixesAt } from '../../../server/src/taggers/naive-bayes/context';
import { ContextCounts } from '../../../server/src/taggers/naive-bayes/context-counts';
import { TagList } from '../../../server/src/taggers/naive-bayes/tag-list';
import { parseTemplate, parseTemplates } from '../../../server/src/taggers/naive-bayes/templates';
import { NKJP } from '../../../server/src/tagset/builtin';
import { assertClose } from '../../support/numbers';
import { sentenceOf, times, trained } from './counting-taggers';

const withTemplates = (file: string, lines: string[], options = {}) =>
  trained(naiveBayes, lines, { templates: 'mine.txt', ...options }, file);

test('a rare prefix passes its counts to a shorter one', () => {
  const seen = (count: number, prefixes: number[], value: number) =>
    Array.from({ length: count }, () => ({ prefixes, value }));
  const counts = ContextCounts.learn(
    [
      ...seen(3, [0, 1, 11], 7),
      ...seen(2, [0, 1, 12], 8),
      ...seen(1, [0, 1, 13], 8),
      ...seen(2, [0, 2, 21], 7),
    ],
    3,
  );
  assert.deepEqual(
    [
      [0, 1, 11],
      [0, 1, 12],
      [0, 2, 21],
    ].map((prefixes) => counts.longestAllowed(prefixes)),
    [11, 1, 0],
  );
  // Three prefixes are allowed; 7 was decided five times and 8 three times.
  assertClose(
    [counts.likelihood(11, 7), counts.likelihood(0, 7), counts.likelihood(1, 8), counts.likelihood(11, 8)],
    [3 / 8, 2 / 8, 3 / 6, 1 / 6],
  );
});

test('equation 1 on a case worked out on paper', () => {
  const { score } = withTemplates('<POS> rp:-1:wd:<>', [
    ...times(3, 'x/adv a/conj*,qub'),
    ...times(4, 'y/adv a/conj,qub*'),
  ]);
  assertClose(score('x/adv a/conj,qub')[1], normalised([3 * (3 / 6), 4 * (1 / 7)]), 1e-3);
});

test('each command holds or fails as the paper says', () => {
  const lists = sentenceOf('o/prep:acc,prep:loc :/interp n/subst:sg:loc:f,subst:sg:dat:f').words.map(
    (word) => new TagList(word),
  );
  const place = {
    lists,
    position: 2,
    targets: [NKJP.attributeIndex('cas')],
    decided: () => [lists[2].commonValue([0], NKJP.attributeIndex('cas'))],
  };
  const expected = {
    'rp:-2:wd:O:ac:<case>:loc.acc:ex:<case>:acc:al:<POS>:prep': 4,
    'rp:-2:ac:<case>:loc': 0,
    'rp:-2:ex:<case>:<0>:ac:<case>:<0>': 1,
    'rp:-1:wd:\\::al:<case>:-:wd:<0>': 2,
    'al:<number>:<>:al:<case>:<>': 1,
    'my:<case>:loc:ex:<lemma>:n:my:<case>:dat': 2,
    'my:<case>:rp:+1:wd:<>:wd:n': 2,
  };
  for (const [definition, depth] of Object.entries(expected))
    assert.equal(
      prefixesAt(parseTemplate(`<case> ${definition}`, NKJP), place).length - 1,
      depth,
      definition,
    );
});

test('a faulty template is named with its line', () => {
  const faults = {
    '<POS> zz:1': /"zz" is not a command/,
    '<tense> wd:<>': /"<tense>" is not an attribute/,
    '<POS> al:<case>:sg': /"sg" is not a value/,
    '<POS> rp:x': /whole number/,
    '<POS> rp:1:my:<POS>:<>': /to the right/,
    '<POS> rp:-1:my:<case>:<>': /neither this run/,
    '<lemma> wd:<>': /follows from the tag/,
    '<POS> wd': /lacks its form/,
    '<POS>': /two columns/,
  };
  for (const [line, message] of Object.entries(faults)) {
    const parse = () => parseTemplates({ name: 'mine.txt', text: `\uFEFF# Mine\r\n\r\n${line}\r\n` }, NKJP);
    assert.throws(parse, { name: 'InputError', message: new RegExp(`^mine.txt:3: .*${message.source}`) });
  }
  assert.throws(() => withTemplates('#', []), /no templates/);
});

test('the order follows the templates, and constraints reach that far', () => {
  const lines = times(5, 'a/conj*,qub x/interp b/adv*,comp', 'a/conj,qub* x/interp b/adv,comp*');
  const { choices } = withTemplates('<POS> rp:-2:my:<POS>:<>', lines);
  assert.equal(choices('a/conj*,qub x/interp b/adv,comp')[2], 0);
  assert.equal(choices('a/conj,qub* x/interp b/adv,comp')[2], 1);
  assert.equal(choices('a/conj,qub x/interp b/adv,comp*')[0], 1);
});

test('learns to leave open what the corpus leaves open', () => {
  const lines = times(5, 'x/adv o/prep:acc*,prep:loc*,qub', 'y/adv o/prep:acc,prep:loc*,qub');
  const { tagger, score } = withTemplates('<POS> wd:<>\n<case> rp:-1:wd:<>', lines);
  const left = (first: string) => tagger.survivors!(score(`${first}/adv o/prep:acc,prep:loc,qub`)[1]);
  assert.deepEqual([left('x'), left('y')], [[0, 1], [1]]);
});

test('the priors decide between candidates that no run tells apart', () => {
  const { score } = withTemplates('<POS> wd:<>', times(5, 'a/conj*,qub'));
  assertClose(score('o/prep:acc=0.2,prep:loc=0.8')[0], [0.2, 0.8], 1e-3);
});

test('a later run sees on its right what an earlier one has decided', () => {
  const lines = times(5, 'o/prep:acc*,prep:loc a/conj*,qub x/adv', 'o/prep:acc,prep:loc* a/conj,qub* y/adv');
  const { choices } = withTemplates('<POS> rp:+1:wd:<>\n---\n<case> rp:+1:ac:<POS>:<>', lines);
  assert.deepEqual(choices('o/prep:acc,prep:loc a/conj,qub x/adv'), [0, 0, 0]);
  assert.deepEqual(choices('o/prep:acc,prep:loc a/conj,qub y/adv'), [1, 1, 0]);
});

test('the search finds the context that matters, and tells it as a template file', () => {
  const lines = times(20, 'a/conj*,qub x/adv', 'a/conj,qub* y/adv');
  const search = () => withTemplates('<POS> wd:<>', lines, { search: { generations: 30 } });
  const { notes, data, choices } = search();
  assert.match(notes[0], /from 50.00% to 100.00%/);
  assert.deepEqual([choices('a/conj,qub x/adv')[0], choices('a/conj,qub y/adv')[0]], [0, 1]);
  assert.deepEqual(withTemplates(notes[0], lines).data, data);
  assert.deepEqual(search().notes, notes);
});

test('one sentence is too few for a search', () => {
  assert.match(trained(naiveBayes, ['b/adv*,qub'], { search: {} }).notes[0], /too few sentences/);
});
