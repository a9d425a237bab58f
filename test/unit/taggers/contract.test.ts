/** What every tagger promises. A new one is covered as soon as it is in `TAGGERS`. */
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { argMax, sum } from '../../../server/src/base/collections';
import { pack, unpack } from '../../../server/src/model/container';
import { Analyser } from '../../../server/src/morphology/analyser';
import { polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import type { Constraints, Word } from '../../../server/src/morphology/word';
import { TAGGERS, taggerNamed } from '../../../server/src/taggers';
import { countTokens, type Tagger, type TaggerKind } from '../../../server/src/taggers/tagger';
import { NKJP } from '../../../server/src/tagset/builtin';
import type { Tag } from '../../../server/src/tagset/tagset';
import { assertClose } from '../../support/numbers';
import { SMALL_NETWORK, TOY_CORPUS } from '../../support/toy-corpus';
import { contextOf, sentenceOf, times, trained } from './counting-taggers';

const QUICK_OPTIONS: Record<string, object> = { neural: { ...SMALL_NETWORK, learningRate: 0.004 } };

const SETUPS: [title: string, kind: TaggerKind, options: object][] = [
  ...TAGGERS.map((kind): (typeof SETUPS)[0] => [kind.name, kind, QUICK_OPTIONS[kind.name] ?? {}]),
  [
    'tiered-crf with its own tiers',
    taggerNamed('tiered-crf'),
    { tiers: [['class'], ['nmb', 'gnd'], ['cas']] },
  ],
  ['memory with the algorithms swapped', taggerNamed('memory'), { known: 'knn', unknown: 'igtree' }],
  [
    'takipi with every classifier, on a sample',
    taggerNamed('takipi'),
    { classifiers: ['c45', 'ripper', 'part', 'lmt'], maxExamples: 150 },
  ],
];

const dictionary = polishDictionary(NKJP);
const { morphology, sentences: TOY } = reanalyse(TOY_CORPUS.sentences, NKJP, dictionary, () => {});
const analyser = new Analyser(NKJP, dictionary, morphology);
const wordsOf = (text: string) => text.split(' ').map((form, index) => analyser.word(form, index === 0));

const [SINGULAR, PLURAL] = ['subst:sg:inst:f', 'subst:pl:inst:f'];
const either = (form: string, chosen = '') =>
  `${form}/${[SINGULAR, PLURAL].map((tag) => (tag === chosen ? `${tag}*` : tag)).join()}`;

/** Two nouns that agree in number. The form u has one candidate, and a and b have both. */
const AGREEING = [SINGULAR, PLURAL].flatMap((tag) => [
  ...times(40, `u/${tag}* ${either('b', tag)}`, `${either('a', tag)} u/${tag}*`),
  ...times(10, `${either('a', tag)} ${either('b', tag)}`),
]);

/** All of the input but `memo`, where taggers may cache what they like. */
const snapshot = (input: unknown) =>
  JSON.stringify(input, (key, value: unknown) => {
    if (key === 'tag') return (value as Tag).text;
    return key === 'memo' ? undefined : value;
  });

function assertDistributions(tagger: Tagger, words: readonly Word[], constraints?: Constraints) {
  const scores = tagger.score(words, constraints);
  assert.deepEqual(
    scores.map(({ length }) => length),
    words.map(({ candidates }) => candidates.length),
  );
  for (const [index, row] of scores.entries()) {
    assertClose([sum(row)], [1], 1e-9);
    assert.ok(constraints?.[index] ?? row.every((probability) => probability > 0), row.join());
  }
}

function assertLearnedToyCorpus(tagger: Tagger) {
  const wrong = TOY.flatMap(({ words, gold }) =>
    tagger.score(words).flatMap((row, index) => (gold[index]![argMax(row)] ? [] : words[index].form)),
  );
  assert.deepEqual(wrong, []);
}

for (const [title, kind, given] of SETUPS) {
  describe(title, () => {
    const options = kind.options.parse(given);
    const input = snapshot([TOY, options]);
    const fractions: number[] = [];
    const data = kind.train(TOY, options, { ...contextOf(), progress: (done) => fractions.push(done) });
    const file = pack(data);
    const tagger = kind.load(unpack(file, 'toy.model'), NKJP);

    test('learns the toy corpus', () => assertLearnedToyCorpus(tagger));

    test('settles an ambiguous noun by its context', () => {
      // Training never saw mrówce. A Brill tagger learns to fix only the first guesses that training had.
      const noun = kind.name === 'tiered-brill' ? 'kozie' : 'mrówce';
      const tags = ['Mówię o', 'Pomagam'].map((start) => {
        const words = wordsOf(`${start} białej ${noun} .`);
        return words.at(-2)!.candidates[argMax(tagger.score(words).at(-2)!)].tag.text;
      });
      assert.deepEqual(tags, ['subst:sg:loc:f', 'subst:sg:dat:f']);
    });

    test('gives every candidate a probability, for no token, one token and unknown words', () => {
      assertDistributions(tagger, []);
      for (const text of ['kozie', '.', 'qqq', 'Xyz 12 kurze - 😀 mają', 'Idę do nieznanej kozy !'])
        assertDistributions(tagger, wordsOf(text));
      for (const { words, gold } of TOY.slice(0, 5)) {
        assertDistributions(tagger, words);
        assertDistributions(tagger, words, gold.slice(0, 3));
      }
    });

    test('does so after one sentence, however little of it is decided', () => {
      const partly = 'a/conj,qub b/adv*,qub*,conj c/prep:acc*,prep:loc,prep:acc:wok';
      const { words, gold } = sentenceOf(`${either('a', SINGULAR)} ?q/interj,pred,adv ${either('?r')}`);
      for (const line of [partly, either('a'), `a/${SINGULAR}*,${PLURAL}*`, 'i/conj*']) {
        const { tagger } = trained(kind, [line], given);
        for (const text of [[], words, sentenceOf(partly).words]) assertDistributions(tagger, text);
        assertDistributions(tagger, words, gold);
      }
    });

    test('conditions a token on a choice before it and after it', () => {
      const { score } = trained(kind, AGREEING, given);
      const second = (tag: string) => score(`${either('a', tag)} ${either('b')}`)[1][0];
      const first = (tag: string) => score(`${either('a')} ${either('b', tag)}`)[0][0];
      assert.ok(second(SINGULAR) > second(PLURAL), 'before');
      assert.ok(first(SINGULAR) > first(PLURAL), 'after');
    });

    test('trains the same for the same seed', () => {
      assert.ok(pack(kind.train(TOY, options, contextOf())).equals(file));
    });

    test('scores the same from a model file, whatever it has scored before', () => {
      const texts = ['Pomagam białej mrówce .', 'Xyz kurze mają'].map(wordsOf);
      assert.deepEqual(
        texts.map((words) => tagger.score(words)),
        texts.map((words) => kind.load(data, NKJP).score(words)),
      );
    });

    test('reports progress between 0 and 1', () => {
      assert.notEqual(fractions.length, 0);
      assert.ok(fractions.every((done) => done >= 0 && done <= 1));
    });

    if (kind.parts)
      test('trains in parts that join to what one run gives', () => {
        const parts = Array.from({ length: kind.parts!.count(options) }, (_, part) =>
          kind.train(TOY, options, { ...contextOf(), part }),
        );
        assert.ok(pack(kind.parts!.join(parts)).equals(file));
      });

    if (kind.resume)
      test('resumes into new data, and leaves the old unchanged', () => {
        const context = { ...contextOf(), learnedTokens: countTokens(TOY) };
        const resumed = kind.resume!(data, TOY.slice(0, 50), options, context);
        assert.ok(pack(data).equals(file));
        assert.ok(!pack(resumed).equals(file));
        assertLearnedToyCorpus(kind.load(resumed, NKJP));
      });

    test('alters neither its sentences nor its options', () => {
      for (const { words, gold } of TOY.slice(0, 5)) tagger.score(words, gold);
      assert.ok(snapshot([TOY, options]) === input);
    });
  });
}
