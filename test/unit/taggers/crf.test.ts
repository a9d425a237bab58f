import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from '../../../server/src/base/errors';
import { combine, hashText } from '../../../server/src/base/hash';
import { CrfDecoder } from '../../../server/src/learners/crf/decoder';
import { polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import type { Word } from '../../../server/src/morphology/word';
import { crf } from '../../../server/src/taggers/crf';
import { ChainMaker } from '../../../server/src/taggers/crf/chain-maker';
import { CrfTagger } from '../../../server/src/taggers/crf/crf-tagger';
import { FEATURE_VERSION, Features } from '../../../server/src/taggers/crf/features';
import { isWholeTag, Labels, partNames } from '../../../server/src/taggers/crf/labels';
import { Slots } from '../../../server/src/taggers/crf/slots';
import { resumingSettings } from '../../../server/src/taggers/crf-options';
import { Grammar } from '../../../server/src/taggers/grammar';
import { NKJP } from '../../../server/src/tagset/builtin';
import { TOY_CORPUS } from '../../support/toy-corpus';
import { contextOf, sentenceOf, trained } from './counting-taggers';

const grammar = new Grammar(NKJP);
const weights = { table: new Int8Array(4096).map((_, index) => combine(1, index)), scale: 0.002 };

function partsOf(words: readonly Word[]) {
  const names = words.flatMap((word) => word.candidates.flatMap(({ tag }) => partNames(tag, grammar)));
  return [...new Set(names)].sort((a, b) => Number(isWholeTag(a)) - Number(isWholeTag(b)));
}

test('tagging weighs exactly the features that training lists', () => {
  const { sentences } = reanalyse(TOY_CORPUS.sentences, NKJP, polishDictionary(NKJP), () => {});
  const parts = partsOf(sentences.flatMap(({ words }) => words));
  const features = new Features(new Labels(grammar, parts), FEATURE_VERSION);
  const maker = new ChainMaker(features);
  const decoder = new CrfDecoder(weights, features.transitions);
  const tagger = new CrfTagger(features, weights);

  assert.ok(sentences.some(({ words }) => words.some((word) => word.candidates.length > 2)));
  for (const { words, gold } of sentences) {
    for (const constraints of [undefined, gold.slice(0, 2)]) {
      const posterior = decoder.decode(maker.chain(words), constraints);
      assert.deepEqual(
        tagger.score(words, constraints),
        words.map((_, index) => posterior.marginals(index)),
      );
    }
  }
});

test('a model with no feature version keeps the features of the first release', () => {
  const { words } = sentenceOf(
    [
      'stara/adj:sg:nom:f:pos,adj:sg:voc:f:pos kura/subst:sg:nom:f,subst:sg:gen:m2 nie/qub,conj',
      'miała/praet:sg:f:imperf,subst:sg:nom:f w/prep:loc:nwok,prep:acc:nwok',
      'małej/adj:sg:loc:f:pos,adj:sg:gen:f:pos budzie/subst:sg:loc:f,subst:sg:dat:f i/conj,qub',
      '?szopie/subst:sg:loc:f,subst:sg:loc:m2 ;/interp ale/conj,qub',
      'piały/praet:pl:f:imperf,praet:pl:m2:imperf koguty/subst:pl:nom:m2,subst:pl:acc:m2',
    ].join(' '),
  );
  const scores = crf.load({ parts: partsOf(words), weights }, NKJP).score(words);
  // The first release gives this hash. If it changes, so have the scores of every stored model.
  assert.equal(
    hashText(
      scores
        .flat()
        .map((score) => score.toFixed(6))
        .join(),
    ),
    981290317,
  );
});

test('a feature cannot spill into the slots of another token', () => {
  const slots = new Slots();
  const fill = (...features: number[]) => slots.checked(features);
  assert.deepEqual(fill(1, 2), [1, 2]);
  assert.deepEqual(fill(3, 4), [3, 4]);
  assert.throws(() => fill(5, 6, 7), /2 crf features was given 3/);
  assert.throws(() => fill(8), /2 crf features was given 1/);
});

test('a model stores its feature version, keeps it in continued training, and is refused if it is too new', () => {
  const { data } = trained(crf, ['a/conj*,qub']);
  assert.equal(data.featureVersion, FEATURE_VERSION);
  const resume = (featureVersion?: number) =>
    crf.resume!({ ...data, featureVersion }, [sentenceOf('b/conj,qub*')], crf.options.parse({}), {
      ...contextOf(),
      learnedTokens: 1,
    });
  assert.equal(resume(undefined).featureVersion, 1);
  assert.equal(resume(FEATURE_VERSION - 1).featureVersion, FEATURE_VERSION - 1);

  const featureVersion = FEATURE_VERSION + 1;
  const isRefusal = (error: unknown) => error instanceof InputError && /Update Disamb/.test(error.message);
  assert.throws(() => crf.load({ ...data, featureVersion }, NKJP), isRefusal);
  assert.throws(() => resume(featureVersion), isRefusal);
});

test('learns nothing from a tag that had to be added to the candidates', () => {
  const sentence = sentenceOf('a/conj*,qub');
  const scoreAfter = (supplied: boolean) => {
    const data = crf.train([{ ...sentence, supplied: [supplied] }], crf.options.parse({}), contextOf());
    return crf.load(data, NKJP).score(sentence.words)[0][0];
  };
  assert.ok(scoreAfter(false) > 0.6);
  assert.equal(scoreAfter(true), 0.5);
});

test('continued training keeps the numbers of the parts, and takes shorter steps', () => {
  const { data } = trained(crf, ['a/conj*,qub']);
  const sentences = [sentenceOf('b/adv*,comp')];
  const context = { ...contextOf(), learnedTokens: 7 };
  const { parts } = crf.resume!(data, sentences, crf.options.parse({}), context);
  assert.deepEqual(parts, [...data.parts, ...trained(crf, ['b/adv*,comp']).data.parts]);
  // One token in eight is new, and the cube root of that is a half.
  assert.equal(resumingSettings({ epochs: 3, learningRate: 0.04 }, sentences, context).learningRate, 0.02);
});
