import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as z from 'zod';
import { argMax, sum } from '../../../server/src/base/collections';
import { InputError } from '../../../server/src/base/errors';
import { seededRandom } from '../../../server/src/learners/random';
import { pack, unpack } from '../../../server/src/model/container';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import { withCandidates, type Constraints, type TrainingSentence } from '../../../server/src/morphology/word';
import { TAGGERS } from '../../../server/src/taggers';
import { splitByAttributes, type AttributeGroups } from '../../../server/src/taggers/attribute-split';
import { GroupTagset } from '../../../server/src/taggers/attribute-split/group-tagset';
import { completeGroups } from '../../../server/src/taggers/attribute-split/groups';
import { Projection } from '../../../server/src/taggers/attribute-split/projection';
import { Grammar } from '../../../server/src/taggers/grammar';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { NKJP } from '../../../server/src/tagset/builtin';
import { inferTagset } from '../../../server/src/tagset/infer';
import { Tagset } from '../../../server/src/tagset/tagset';
import { assertClose } from '../../support/numbers';
import { SMALL_NETWORK, TOY_CORPUS } from '../../support/toy-corpus';
import { sentenceOf, trained } from './counting-taggers';

const KURY = 'kury/subst:sg:gen:f,subst:pl:nom:f,subst:pl:acc:f';
const refusal = (message: RegExp) => (error: unknown) =>
  error instanceof InputError && message.test(error.message);

function train(kind: TaggerKind, sentences: TrainingSentence[], tagset: Tagset, steps: number[] = []) {
  return kind.train(
    sentences,
    kind.options.parse(kind.name === 'neural' ? { ...SMALL_NETWORK, networks: 1 } : {}),
    {
      tagset,
      random: seededRandom(1),
      progress: (fraction) => steps.push(fraction),
      note() {},
      read: (name) => ({ name, text: '' }),
    },
  );
}

/** Gives each tag the probability in the table, and records the constraints that it gets. */
function fake(table: Record<string, number> = {}, heard: unknown[] = []): TaggerKind {
  return {
    name: 'fake',
    description: () => '',
    options: z.object({}),
    cost: 1,
    train(_sentences, _options, { progress, note, random }) {
      progress(0.5);
      note('done');
      return random();
    },
    load: () => ({
      score(words, constraints?: Constraints) {
        heard.push(constraints);
        return words.map(({ candidates }) => candidates.map(({ tag }) => table[tag.text] ?? 1));
      },
    }),
  };
}

describe('a split by attributes', () => {
  const GROUPS = [['nmb'], ['cas']];

  test('multiplies the probabilities of the parts, over the candidates alone', () => {
    const table = { '*:nmb=sg': 0.4, '*:nmb=pl': 0.6, '*:cas=gen': 0.5, '*:cas=nom': 0.3, '*:cas=acc': 0.2 };
    const { score } = trained(splitByAttributes(fake(table), GROUPS), ['i/conj*']);
    // Each group's favourite would make pl:gen, which is no candidate.
    assertClose(score(KURY)[0], [0.2 / 0.5, 0.18 / 0.5, 0.12 / 0.5]);
  });

  test('keeps a candidate possible when its product underflows', () => {
    const table = { '*:nmb=sg': 1e-200, '*:cas=gen': 1e-200 };
    assert.ok(trained(splitByAttributes(fake(table), GROUPS), ['i/conj*']).score(KURY)[0][0] > 0);
  });

  test('gives each group its part of a constraint', () => {
    const heard: unknown[] = [];
    trained(splitByAttributes(fake({}, heard), GROUPS), ['i/conj*']).score(`i/conj ${KURY}*`);
    assert.deepEqual(heard, [
      [undefined, [true, false]],
      [undefined, [false, false, true]],
      [undefined, [true]],
    ]);
  });

  test('passes on progress and notes', () => {
    const kind = splitByAttributes(fake(), [['class', 'cas']]);
    const steps: number[] = [];
    train(kind, [], NKJP, steps);
    assert.deepEqual(steps, [0.25, 0.75]);
    assert.equal(trained(kind, ['i/conj*']).notes[0], 'class, cas: done');
  });

  test('trains a group the same beside any others', () => {
    const dataOf = (groups: AttributeGroups) =>
      train(splitByAttributes(fake(), groups), [], NKJP) as unknown[];
    assert.deepEqual(dataOf([['cas']])[0], dataOf(GROUPS)[1]);
  });
});

describe('a projection', () => {
  const project = (name: string, sentence: TrainingSentence) =>
    new Projection(new GroupTagset(NKJP, [name])).sentence(sentence);

  test('merges candidates, likeliest first, and their gold marks', () => {
    const { words, gold } = project('nmb', sentenceOf(`${KURY}* i/conj`));
    const { candidates } = words[0];
    assert.deepEqual(
      candidates.map(({ tag, lemmas }) => `${lemmas[0].lemma} ${tag.text}`),
      ['kury *:nmb=pl', 'kury *:nmb=sg'],
    );
    assertClose(
      candidates.map(({ prior }) => prior),
      [2 / 3, 1 / 3],
    );
    assert.deepEqual(gold, [[true, false], undefined]);
  });

  test('counts a tag as supplied only in a group that morphology missed', () => {
    const [offered] = sentenceOf('kury/subst:sg:gen:f,subst:pl:nom:f').words;
    const { words, gold } = sentenceOf(`${KURY}*`);
    const sentence = { words: [withCandidates(offered, words[0].candidates, true)], gold, supplied: [true] };
    assert.deepEqual(project('nmb', sentence).supplied, [false]);
    const byCase = project('cas', sentence);
    assert.deepEqual(byCase.supplied, [true]);
    assert.deepEqual(
      byCase.words[0].ambiguityClass.map(({ tag }) => tag.text),
      ['*:cas=gen', '*:cas=nom'],
    );
  });

  test('keeps the hints that concern its group', () => {
    const tagset = new GroupTagset(NKJP, ['class', 'cas']);
    const grammar = new Grammar(tagset);
    const tag = tagset.project(NKJP.tag('subst:sg:gen:f')!);
    assert.deepEqual([grammar.role(tag), grammar.case(tag), grammar.number(tag)], ['noun', 2, 0]);
  });

  for (const [notation, texts] of [
    ['colon', ['n:a:b', 'n:b:a', 'n:a', 'n:b', 'v:a', ':a']],
    ['characters', ['Nab', 'Nba', 'N-a', 'Na-', 'Z:', 'Z=', ':']],
    ['features', ['X', 'NOUN|Case=Nom', 'NOUN|Case=Nom|Time=1:2', 'NOUN|Time=1%3A2', 'NOUN|Time=1:2']],
  ] as const) {
    test(`loses nothing of a tag in the ${notation} notation`, () => {
      const whole = new Tagset(inferTagset(texts, notation));
      for (const asked of [[], [['class']]]) {
        const groups = completeGroups(asked, whole).map((names) => new GroupTagset(whole, names));
        const parts = texts.map((text) => groups.map((group) => group.project(whole.tag(text)!).text).join());
        assert.equal(new Set(parts).size, texts.length);
      }
    });
  }
});

describe('the groups', () => {
  const REST = ['per', 'deg', 'asp', 'ngt', 'acm', 'acn', 'ppr', 'agg', 'vcl', 'dot'];

  test('follow the hints, or else take each attribute alone', () => {
    assert.deepEqual(completeGroups([], NKJP), [['class'], ['nmb', 'gnd'], ['cas'], REST]);
    const plain = inferTagset(['NOUN|Case=Nom|Number=Sing']);
    assert.deepEqual(completeGroups([], new Tagset(plain)), [['class'], ['Case'], ['Number']]);
    const twice = new Tagset({ ...plain, hints: { number: 'Number', gender: 'Number' } });
    assert.deepEqual(completeGroups([], twice), [['class'], ['Number'], ['Case']]);
    assert.deepEqual(completeGroups([], new Tagset(inferTagset(['N', 'V']))), [['class']]);
  });

  test('end with whatever was not named', () => {
    assert.deepEqual(completeGroups([['cas', 'gnd']], NKJP), [
      ['cas', 'gnd'],
      ['class', 'nmb', ...REST],
    ]);
  });

  test('may not hold an unknown or a repeated name', () => {
    assert.throws(() => completeGroups([['case']], NKJP), refusal(/"case".* Use class, nmb, cas/));
    assert.throws(() => completeGroups([['cas'], ['nmb', 'cas']], NKJP), refusal(/"cas" twice/));
  });
});

describe('on the toy corpus', () => {
  const REFUSED = /^(tiered-.*|takipi|ladder|naive-bayes)$/;
  const { sentences } = reanalyse(
    TOY_CORPUS.sentences,
    NKJP,
    () => [],
    () => {},
  );

  for (const whole of TAGGERS) {
    if (REFUSED.test(whole.name)) {
      test(`${whole.name} is refused`, () => {
        assert.throws(() => splitByAttributes(whole, []), refusal(/cannot be split by attributes/));
      });
      continue;
    }

    test(`${whole.name} learns it, the same each time, and survives a model file`, () => {
      const kind = splitByAttributes(whole, []);
      const file = pack(train(kind, sentences, NKJP));
      assert.ok(file.equals(pack(train(kind, sentences, NKJP))));
      const tagger = kind.load(unpack(file, 'toy'), NKJP);
      const right = sentences.flatMap(({ words, gold }) =>
        tagger.score(words).map((scores, index) => {
          assertClose([sum(scores)], [1]);
          assert.ok(scores.every((score) => score > 0));
          return Number(gold[index]![argMax(scores)]);
        }),
      );
      assert.equal(sum(right), right.length);
    });

    test(`${whole.name} scores after one sentence, decided or not`, () => {
      for (const line of [KURY, `${KURY}*`]) {
        const { score, tagger } = trained(splitByAttributes(whole, []), [line]);
        assert.deepEqual(tagger.score([]), []);
        assertClose(score(`${KURY} ${KURY}* ?i/conj,qub`).map(sum), [1, 1, 1]);
      }
    });
  }
});
