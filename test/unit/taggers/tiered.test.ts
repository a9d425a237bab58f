import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { argMax } from '../../../server/src/base/collections';
import { seededRandom } from '../../../server/src/learners/random';
import { pack, unpack } from '../../../server/src/model/container';
import { polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { reanalyse, type GoldSentence } from '../../../server/src/morphology/reanalysis';
import type { TrainingSentence } from '../../../server/src/morphology/word';
import { ladder } from '../../../server/src/taggers/ladder';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { tieredBrill } from '../../../server/src/taggers/tiered-brill';
import { tieredCrf } from '../../../server/src/taggers/tiered-crf';
import { tieredMemory } from '../../../server/src/taggers/tiered-memory';
import { NKJP } from '../../../server/src/tagset/builtin';
import { Tagset } from '../../../server/src/tagset/tagset';
import { TOY_CORPUS } from '../../support/toy-corpus';
import { times, trained } from './counting-taggers';

const analysed = (corpus: readonly GoldSentence[]) =>
  reanalyse(corpus, NKJP, polishDictionary(NKJP), () => {}).sentences;
const TOY = analysed(TOY_CORPUS.sentences);

for (const kind of [tieredMemory, tieredBrill] as TaggerKind[]) {
  const train = (sentences: readonly TrainingSentence[], options = {}, tagset = NKJP) => {
    const context = { tagset, random: seededRandom(1), progress() {}, note() {}, read: () => assert.fail() };
    const file = pack(kind.train(sentences, kind.options.parse(options), context));
    return kind.load(unpack(file, 'model'), tagset);
  };

  describe(kind.name, () => {
    test('learns the toy corpus with any tiers, and without hints', () => {
      const plain = new Tagset({ ...NKJP.definition, hints: {} });
      for (const tagger of [
        train(TOY),
        train(TOY, { tiers: [['class', 'nmb', 'cas', 'gnd']] }),
        train(TOY, {}, plain),
      ]) {
        for (const { words, gold } of TOY) {
          const tagsAt = (chosen: number[]) =>
            words.map(({ form, candidates }, index) => `${form} ${candidates[chosen[index]].tag.text}`);
          assert.deepEqual(
            tagsAt(tagger.score(words).map(argMax)),
            tagsAt(gold.map((right) => right!.indexOf(true))),
          );
        }
      }
    });
  });
}

const NOUN = 'n/subst:sg:nom:m3,subst:sg:acc:m3';
const [NOMINATIVE, ACCUSATIVE] = [NOUN.replace(',', '*,'), `${NOUN}*`];

for (const kind of [tieredCrf, tieredMemory, tieredBrill, ladder] as TaggerKind[]) {
  test(`${kind.name}: a tier learns from the candidates that the tier before it leaves`, () => {
    // Only the class that was decided for x tells the noun's case.
    const lines = times(20, `x/conj*,qub ${NOMINATIVE}`, `x/conj,qub* ${ACCUSATIVE}`);
    const { score } = trained(kind, lines, { tiers: [['class'], ['cas']] });
    assert.ok(score(`x/conj*,qub ${NOUN}`)[1][0] > 0.6);
    assert.ok(score(`x/conj,qub* ${NOUN}`)[1][1] > 0.6);
  });
}

test('tiered-memory says that its model contains fragments of the text', () => {
  assert.match(trained(tieredMemory, [NOMINATIVE]).notes.join(), /fragments of its training text/);
  assert.match(tieredMemory.description(), /fragments of its training text/);
});
