import assert from 'node:assert/strict';
import { test } from 'node:test';
import { combine } from '../../../server/src/base/hash';
import { CrfDecoder } from '../../../server/src/learners/crf/decoder';
import { polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import { ChainMaker } from '../../../server/src/taggers/crf/chain-maker';
import { CrfTagger } from '../../../server/src/taggers/crf/crf-tagger';
import { FEATURE_VERSION, Features } from '../../../server/src/taggers/crf/features';
import { isWholeTag, Labels, partNames } from '../../../server/src/taggers/crf/labels';
import { Grammar } from '../../../server/src/taggers/grammar';
import { NKJP } from '../../../server/src/tagset/builtin';
import { TOY_CORPUS } from '../../support/toy-corpus';

test('tagging weighs exactly the features that training lists', () => {
  const { sentences } = reanalyse(TOY_CORPUS.sentences, NKJP, polishDictionary(NKJP), () => {});
  const grammar = new Grammar(NKJP);
  const candidates = sentences.flatMap(({ words }) => words.flatMap((word) => word.candidates));
  const parts = [...new Set(candidates.flatMap(({ tag }) => partNames(tag, grammar)))].sort(
    (a, b) => Number(isWholeTag(a)) - Number(isWholeTag(b)),
  );
  const weights = { table: new Int8Array(4096).map((_, index) => combine(1, index)), scale: 0.002 };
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
