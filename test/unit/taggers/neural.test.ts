import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { argMax, normalised } from '../../../server/src/base/collections';
import { Analyser } from '../../../server/src/morphology/analyser';
import { NO_DICTIONARY } from '../../../server/src/morphology/dictionary';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import { neural } from '../../../server/src/taggers/neural';
import { NKJP } from '../../../server/src/tagset/builtin';
import { assertClose } from '../../support/numbers';
import { goldOf, SMALL_NETWORK, tokensOf } from '../../support/toy-corpus';
import { contextOf, sentenceOf, times, trained } from './counting-taggers';

function corpusOf(lines: string[]) {
  const gold = Array.from({ length: 150 }, (_, index) => goldOf(tokensOf(lines[index % lines.length])));
  return reanalyse(gold, NKJP, NO_DICTIONARY, () => {});
}

const sentence = (first: string, tag: string) => `${first}/${first}/${tag} i/i/conj b/b/${tag}`;
const [DATIVE, LOCATIVE] = ['subst:sg:dat:f', 'subst:sg:loc:f'];

// The last word has the case of the first. The forms d and l show theirs, and a does not.
describe('neural', () => {
  const { morphology, sentences } = corpusOf([
    sentence('d', DATIVE),
    sentence('l', LOCATIVE),
    sentence('a', DATIVE),
    sentence('a', LOCATIVE),
  ]);
  const options = neural.options.parse({ ...SMALL_NETWORK, networks: 1, epochs: 30, learningRate: 0.002 });
  const data = neural.train(sentences, options, contextOf());
  const analyser = new Analyser(NKJP, NO_DICTIONARY, morphology);
  const words = [...'aib'].map((form) => analyser.word(form, false));

  function tagOfLast(learned: typeof data, chosenFirst?: string) {
    const allowed = chosenFirst ? words[0].candidates.map(({ tag }) => tag.text === chosenFirst) : undefined;
    const scores = neural.load(learned, NKJP).score(words, [allowed]);
    return words[2].candidates[argMax(scores[2])].tag.text;
  }

  test("follows an annotator's choice in the word that agrees with it", () => {
    assert.deepEqual([tagOfLast(data, DATIVE), tagOfLast(data, LOCATIVE)], [DATIVE, LOCATIVE]);
  });

  test('goes on learning', () => {
    for (const tag of [DATIVE, LOCATIVE]) {
      const some = sentences.filter(
        ({ words, gold }) => words[2].candidates[gold[2]!.indexOf(true)].tag.text === tag,
      );
      assert.equal(
        tagOfLast(neural.resume!(data, some, options, { ...contextOf(), learnedTokens: 450 })),
        tag,
      );
    }
  });
});

test("neural learns what an annotator's choice means, where no word shows it by itself", () => {
  // Only the few examples that show a choice can teach this, so it takes many epochs.
  const lines = times(100, 'a/conj*,qub b/conj,qub*', 'a/conj,qub* b/conj*,qub');
  const { score } = trained(neural, lines, {
    ...SMALL_NETWORK,
    networks: 1,
    epochs: 80,
    learningRate: 0.004,
  });
  assert.ok(score('a/conj*,qub b/conj,qub')[1][1] > 0.8);
  assert.ok(score('a/conj,qub* b/conj,qub')[1][0] > 0.8);
});

describe('two networks', () => {
  const lines = [...'bcdfghjk'].flatMap((letter) => [`?${letter}aowo/adv*,qub`, `?${letter}aeże/adv,qub*`]);
  const options = { ...SMALL_NETWORK, learningRate: 0.004 };
  const { data, score } = trained(neural, times(3, ...lines), options);

  test('tag a new word by its suffix', () => {
    assert.ok(score('?naowo/adv,qub')[0][0] > 0.8 && score('?naeże/adv,qub')[0][1] > 0.8);
  });

  test('differ, and are combined by their geometric mean', () => {
    const { words } = sentenceOf('?nic/adv,qub');
    const [first, second] = data.networks.map(
      (one) => neural.load({ ...data, networks: [one] }, NKJP).score(words)[0],
    );
    assert.notDeepEqual(first, second);
    assertClose(
      score('?nic/adv,qub')[0],
      normalised(first.map((share, at) => Math.sqrt(share * second[at]))),
    );
  });

  test('learn nothing from a supplied tag', () => {
    assertClose(trained(neural, times(30, 'x/adv,qub*+'), options).score('x/adv,qub')[0], [0.5, 0.5], 0.05);
  });
});
