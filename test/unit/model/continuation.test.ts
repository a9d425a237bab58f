import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { packTable } from '../../../server/src/base/packed-table';
import { CrfTrainer } from '../../../server/src/learners/crf/trainer';
import { pack } from '../../../server/src/model/container';
import type { Model } from '../../../server/src/model/model';
import { openModel } from '../../../server/src/model/model-file';
import { NO_DICTIONARY } from '../../../server/src/morphology/dictionary';
import { addPacked, openTables } from '../../../server/src/morphology/merging';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import { NKJP, SGJP } from '../../../server/src/tagset/builtin';
import { Reporter } from '../../../server/src/tasks/reporter';
import { configFor } from '../../../server/src/training/config';
import type { Base } from '../../../server/src/training/continuation/base';
import { continuedConfig } from '../../../server/src/training/continuation/config';
import { corpusFor } from '../../../server/src/training/continuation/corpus';
import type { TrainingOptions } from '../../../server/src/training/options';
import { trainModel } from '../../../server/src/training/train';
import { recording } from '../../support/reporter';
import { goldOf, tokensOf, TOY_CORPUS } from '../../support/toy-corpus';

const NONE = { builtin: 'none', added: [] } as const;
const INSTRUMENTAL = 'Idę/iść/fin:sg:pri:imperf z/z/prep:inst:nwok lamą/lama/subst:sg:inst:f ././interp';

function corpusOf(lines: string[], tagset = NKJP) {
  const sentences = lines.map((line) =>
    tokensOf(line).map(({ form, readings }) => ({
      form,
      chosen: readings.map(({ lemma, tag }) => ({ lemma, tag: tagset.tag(tag)! })),
    })),
  );
  return {
    ...TOY_CORPUS,
    tagset,
    sentences,
    origins: lines.map(() => ({ path: 'new.txt' })),
    files: ['new.txt'],
  };
}

async function baseOf(options: TrainingOptions = {}): Promise<Base> {
  const data = await trainModel(TOY_CORPUS, configFor({ precision: 0.9, ...options }), NONE);
  return { name: 'toy.model', data, model: await openModel(data) };
}

async function adapt(base: Base, lines: string[], options: TrainingOptions = {}) {
  const notes: string[] = [];
  const data = await trainModel(
    corpusOf(lines),
    continuedConfig(options, base),
    NONE,
    new Reporter({ onWarning: (note) => notes.push(note) }),
  );
  return { name: 'adapted.model', data, model: await openModel(data), notes };
}

const tagsOf = (model: Model, text: string) =>
  model.predict(tokensOf(text), 'forms').map(({ best }) => best.tag.text);

describe('continued training', () => {
  for (const options of [
    {},
    { taggers: ['tiered-crf'] },
    { split: 'attributes' },
  ] satisfies TrainingOptions[]) {
    test(`learns a new context and keeps the old ones, with ${JSON.stringify(options)}`, async () => {
      const base = await baseOf(options);
      const before = pack(base.data);
      // Each context is as frequent as the other, so the lexicon alone cannot tell them apart.
      const lines = Array.from({ length: 60 }, (_, index) =>
        index % 2
          ? 'ku/ku/prep:dat kozie/koza/subst:sg:dat:f'
          : 'przy/przy/prep:loc kozie/koza/subst:sg:loc:f',
      );
      const { data, model } = await adapt(base, [...lines, INSTRUMENTAL]);
      assert.notDeepEqual(data.taggers, base.data.taggers);
      assert.equal(tagsOf(model, 'ku kozie')[1], 'subst:sg:dat:f');
      assert.equal(tagsOf(model, 'przy kozie')[1], 'subst:sg:loc:f');
      assert.equal(model.readingsOf('lamą')[0].tag.text, 'subst:sg:inst:f');
      assert.equal(tagsOf(model, 'Idę do małej kozy .')[3], 'subst:sg:gen:f');
      assert.equal(tagsOf(model, 'Tu śpią małe kozy .')[3], 'subst:pl:nom:f');
      assert.deepEqual(pack(base.data), before);
      assert.deepEqual(pack((await adapt(base, [...lines, INSTRUMENTAL])).data), pack(data));
    });
  }

  test("learns all of a few sentences, and keeps the base's voter and calibration", async () => {
    const base = await baseOf({ taggers: ['crf', 'hmm'], voter: 'tag-pair', tuningFolds: 2, note: 'Toy.' });
    const { data, model, notes } = await adapt(base, Array<string>(12).fill(INSTRUMENTAL), { note: 'More.' });
    const { info } = data;
    assert.deepEqual(info.continued, { from: 'toy.model', files: ['new.txt'], sentences: 12, tokens: 48 });
    assert.equal(info.trainedOn.tokens, base.data.info.trainedOn.tokens + 48);
    assert.equal(info.trainedOn.note, 'Toy.\nMore.');
    assert.deepEqual([model.timesSeen('.'), model.timesSeen('lamą')], [base.model.timesSeen('.') + 12, 12]);
    assert.ok(info.threshold <= 1);
    assert.deepEqual([info.threshold, info.heldOut], [base.data.info.threshold, undefined]);
    assert.deepEqual([data.tuning, data.taggers[1]], [base.data.tuning, base.data.taggers[1]]);
    assert.deepEqual(notes, ['hmm: This tagger cannot go on learning, so it is kept as it was.']);
  });

  test('calibrates anew only on as many tokens as the first base had', async () => {
    const once = await adapt(await baseOf(), [INSTRUMENTAL]);
    assert.equal((await adapt(once, Array<string>(20).fill(INSTRUMENTAL))).data.info.heldOut, undefined);
    const { data, notes } = await adapt(once, Array<string>(400).fill(INSTRUMENTAL));
    assert.equal(data.info.heldOut?.tokens, 160);
    assert.match(notes[0], /^Before this training, adapted\.model got/);
  });

  test('refuses the options that contradict the base, and takes those that agree', async () => {
    const base = await baseOf({ taggers: ['tiered-crf', 'hmm'] });
    const contrary: TrainingOptions = {
      preset: 'best',
      taggers: ['crf'],
      voter: 'mean',
      tuningFolds: 3,
      best: 1,
      split: 'themes',
      tagset: 'sgjp',
      dictionary: 'polish',
      rules: 'own.ccl',
      taggerOptions: { crf: { epochs: 1 } },
    };
    for (const [name, value] of Object.entries(contrary))
      assert.throws(() => continuedConfig({ [name]: value }, base), new RegExp(`"${name}.*toy\\.model`));
    await assert.rejects(
      adapt(base, [INSTRUMENTAL], { taggerOptions: { 'tiered-crf': { tiers: [['class'], ['cas']] } } }),
      /tiers of tiered-crf cannot change/,
    );
    const agreeing = { taggers: ['hmm', 'tiered-crf'], tagset: 'nkjp', dictionary: 'none' };
    assert.deepEqual(continuedConfig(agreeing, base).members, continuedConfig({}, base).members);
  });

  test('leaves out the sentences that the base has learned, unless their choices have changed', async () => {
    const base = await adapt(await baseOf(), [INSTRUMENTAL]);
    const changed = INSTRUMENTAL.replace('/lama/', '/Lama/');
    const corpus = corpusOf([INSTRUMENTAL, changed]);
    const { reporter, warnings } = recording();
    assert.deepEqual(corpusFor(base, corpus, reporter).sentences, [corpus.sentences[1]]);
    assert.match(warnings[0], /learned already are left out: 1 of 2/);
  });

  test('maps another Polish tagset, and leaves a choice with no counterpart undecided', async () => {
    const corpus = corpusOf(['nie/nie/part okno/okno/subst:sg:nom:n:ncol XI/XI/romandig'], SGJP);
    const { reporter, warnings } = recording();
    const { sentences } = corpusFor(await baseOf(), corpus, reporter);
    assert.deepEqual(sentences, [goldOf(tokensOf('nie/nie/qub okno/okno/subst:sg:nom:n XI'))]);
    assert.match(warnings[0], /SGJP.*NKJP.*1 of 3/);
  });
});

describe('the morphology of a base', () => {
  const packedFrom = (sentences: typeof TOY_CORPUS.sentences) => {
    const { lexicon, lemmaCounts, guesser } = reanalyse(sentences, NKJP, NO_DICTIONARY, () => {}).morphology;
    return { lexicon: packTable(lexicon), lemmaCounts: packTable(lemmaCounts), guesser: packTable(guesser) };
  };

  test('serves the reanalysis, which still hides each answer', () => {
    const base = openTables(packedFrom(TOY_CORPUS.sentences));
    const [{ words }] = reanalyse(
      corpusOf([INSTRUMENTAL]).sentences,
      NKJP,
      NO_DICTIONARY,
      () => {},
      base,
    ).sentences;
    assert.deepEqual(
      words.map(({ unknown }) => unknown),
      [false, true, true, false],
    );
    assert.ok(!words[2].ambiguityClass.some(({ tag }) => tag.text === 'subst:sg:inst:f'));
  });

  test('adds up to the counts of both corpora', () => {
    const [first, second] = [TOY_CORPUS.sentences.slice(0, 37), TOY_CORPUS.sentences.slice(37)];
    const [added, whole] = [
      addPacked(packedFrom(first), packedFrom(second)),
      packedFrom(TOY_CORPUS.sentences),
    ];
    assert.deepEqual([added.lexicon, added.lemmaCounts], [whole.lexicon, whole.lemmaCounts]);
  });
});

test('a CRF table that grows leaves every feature its weight', () => {
  const start = { table: Int8Array.of(1, -2, 3, 127), scale: 0.5 };
  const trainer = new CrfTrainer({ bits: 3, epochs: 1, learningRate: 0.1, start }, () => [], Math.random);
  assert.deepEqual(
    trainer.train([], () => {}),
    { table: Int8Array.of(1, -2, 3, 127, 1, -2, 3, 127), scale: 0.5 },
  );
});
