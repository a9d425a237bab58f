import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { argMax } from '../../../server/src/base/collections';
import { seededRandom } from '../../../server/src/learners/random';
import { pack, unpack } from '../../../server/src/model/container';
import { polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { reanalyse, type GoldSentence } from '../../../server/src/morphology/reanalysis';
import type { TrainingSentence } from '../../../server/src/morphology/word';
import { ladder } from '../../../server/src/taggers/ladder';
import { firstStates } from '../../../server/src/taggers/ladder/tier-state';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { tieredBrill } from '../../../server/src/taggers/tiered-brill';
import { tieredCrf } from '../../../server/src/taggers/tiered-crf';
import { tieredMemory } from '../../../server/src/taggers/tiered-memory';
import {
  InitialCandidates,
  type RemainingCandidates,
} from '../../../server/src/taggers/tiered/remaining-candidates';
import { NKJP } from '../../../server/src/tagset/builtin';
import { Tagset } from '../../../server/src/tagset/tagset';
import { TOY_CORPUS } from '../../support/toy-corpus';
import { contextOf, sentenceOf, times, trained } from './counting-taggers';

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
  assert.match(tieredMemory.privacyWarning!(), /fragments of its training text/);
  assert.match(tieredMemory.description(), /fragments of its training text/);
});

test('tiered-memory sees what it has just decided on the left', () => {
  // The preposition is within reach of the first noun, but not of the second.
  const line = (name: string, noun: string) => `p/prep:${name} z/qub z/qub ${noun} ${noun}`;
  const lines = times(20, line('nom', NOMINATIVE), line('acc', ACCUSATIVE));
  const { score } = trained(tieredMemory, lines, { tiers: [['cas']], k: 1 });
  assert.ok(score(line('nom', NOUN))[4][0] > 0.9);
  assert.ok(score(line('acc', NOUN))[4][1] > 0.9);
});

test('tiered-memory sees in which case a word agrees with the next', () => {
  // Both adjectives have the same set of genders and the same set of cases.
  const adjective = (feminine: string, neuter: string) => `a/adj:sg:${feminine}:f:pos,adj:sg:${neuter}:n:pos`;
  const [dative, locative] = [adjective('dat', 'loc'), adjective('loc', 'dat')];
  const lines = times(
    20,
    `n/subst:sg:dat:f*,subst:sg:loc:f ${dative}`,
    `n/subst:sg:dat:f,subst:sg:loc:f* ${locative}`,
  );
  const { score } = trained(tieredMemory, lines, { tiers: [['cas']], k: 1 });
  assert.ok(score(`n/subst:sg:dat:f,subst:sg:loc:f ${dative}`)[0][0] > 0.9);
  assert.ok(score(`n/subst:sg:dat:f,subst:sg:loc:f ${locative}`)[0][1] > 0.9);
});

test('tiered-brill learns only a rule that reaches the threshold', () => {
  const lines = [...times(9, 'a/conj* x/adv=0.8*,qub=0.2'), ...times(3, 'b/comp* x/adv=0.8,qub=0.2*')];
  const choice = (threshold: number) =>
    trained(tieredBrill, lines, { threshold }).choices('b/comp x/adv=0.8,qub=0.2')[1];
  assert.deepEqual([choice(3), choice(4)], [1, 0]);
});

test('tiered-memory keeps the cases of known and unknown words apart', () => {
  const { score } = trained(tieredMemory, times(10, 'ab/conj*,qub', '?ab/conj,qub*'));
  assert.ok(score('ab/conj,qub')[0][0] > 0.9);
  assert.ok(score('?ab/conj,qub')[0][1] > 0.9);
});

for (const kind of [tieredMemory, tieredBrill] as TaggerKind[]) {
  test(`${kind.name} learns no context from a tag that had to be added to the candidates`, () => {
    const sentences = times(10, `p/prep:nom ${NOMINATIVE}`, `p/prep:acc ${ACCUSATIVE}`).map(sentenceOf);
    const seesContext = (supplied: boolean) => {
      const corpus = sentences.map((sentence) => ({ ...sentence, supplied: [false, supplied] }));
      const tagger = kind.load(kind.train(corpus, kind.options.parse({}), contextOf()), NKJP);
      return argMax(tagger.score(sentences[0].words)[1]) !== argMax(tagger.score(sentences[1].words)[1]);
    };
    assert.deepEqual([seesContext(false), seesContext(true)], [true, false]);
  });
}

describe('remaining candidates', () => {
  const tiers = [['class'], ['cas']];
  const wordWith = (candidates: string, ambiguityClass: string) => {
    const [word, other] = sentenceOf(`n/${candidates} n/${ambiguityClass}`).words;
    return { ...word, ambiguityClass: other.candidates };
  };
  const visible = (remaining: RemainingCandidates) => remaining.ambiguityIn(1).tags.map(({ text }) => text);

  test('a decision narrows the ambiguity class, unless it takes a candidate from outside it', () => {
    const start = new InitialCandidates(tiers, NKJP).of(wordWith('conj,qub,prep:gen', 'conj,qub'));
    const taking = (candidate: number) => start.after(0, start.valuesIn(0).stateOf[candidate]);
    assert.deepEqual([taking(1).candidates, visible(taking(1))], [[1], ['qub']]);
    assert.deepEqual([taking(2).candidates, visible(taking(2))], [[2], ['conj', 'qub']]);
  });

  test('a tier with nothing to decide narrows the ambiguity class for ladder alone', () => {
    const word = wordWith('prep:gen,prep:acc', 'prep:gen,qub');
    assert.deepEqual(visible(new InitialCandidates(tiers, NKJP).of(word).after(0, 0)), ['prep:gen', 'qub']);
    assert.deepEqual(visible(firstStates(tiers, NKJP).get(word).after(0).remaining), ['prep:gen']);
  });
});
