import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { applyEdits } from '../../../server/src/corpus/edits';
import { formatNamed } from '../../../server/src/corpus/formats';
import { DocumentAnalysis } from '../../../server/src/ide/document-analysis';
import { fixesAt } from '../../../server/src/ide/fixes';
import { openModel } from '../../../server/src/model/model-file';
import { forFile } from '../../../server/src/model/themes';
import { Reporter, type Progress } from '../../../server/src/tasks/reporter';
import { configFor } from '../../../server/src/training/config';
import { partOf, readGoldCorpus, type GoldCorpus } from '../../../server/src/training/gold-corpus';
import { trainMembers } from '../../../server/src/training/members';
import { EnsembleTrainer, ONE_THREAD } from '../../../server/src/training/members/ensemble-trainer';
import { tuningFold } from '../../../server/src/training/members/workload';
import type { TrainingOptions } from '../../../server/src/training/options';
import { themesOf } from '../../../server/src/training/themes';
import { trainModel } from '../../../server/src/training/train';
import { allCases, hitsOf } from '../../../server/src/voters/tuning-table';
import { assertClose } from '../../support/numbers';
import { ROOT } from '../../support/shared';
import { goldOf, tokensOf, TOY_CORPUS } from '../../support/toy-corpus';

const NO_DICTIONARY = { builtin: 'none', added: [] } as const;

function corpusOf(files: Record<string, string[]>) {
  const lines = Object.entries(files).flatMap(([path, own]) => own.map((line) => ({ path, line })));
  return {
    ...TOY_CORPUS,
    sentences: lines.map(({ line }) => goldOf(tokensOf(line))),
    origins: lines.map(({ path }) => ({ ...TOY_CORPUS.origins[0], path })),
  };
}

function members(options: TrainingOptions, corpus: GoldCorpus = TOY_CORPUS, steps: Progress[] = []) {
  const config = configFor(options);
  const trainer = new EnsembleTrainer(corpus, config, NO_DICTIONARY, ONE_THREAD);
  return trainMembers(corpus, config, trainer, new Reporter({ onProgress: (step) => steps.push(step) }));
}

describe('tuning', () => {
  test('folds share out every sentence once', () => {
    const parts = [0, 1, 2].map((index) => tuningFold([...'abcdefg'], { index, count: 3 }));
    assert.deepEqual(
      parts.map(({ kept, left }) => `${left.join('')} ${kept.join('')}`),
      ['ab cdefg', 'cd abefg', 'efg abcd'],
    );
  });

  test('tags each training token with members that have not seen it', async () => {
    // Each half has a tag that the other lacks.
    const corpus = corpusOf({ one: ['a/a/adv', 'a/a/adv', 'a/a/conj', 'a/a/conj'] });
    const { table } = await members({ taggers: ['hmm', 'tree'], voter: 'wpdv', tuningFolds: 2 }, corpus);
    assert.equal(sum(allCases(table).map(({ count }) => count)), 4);
    assert.deepEqual(hitsOf(table), [0, 0]);
  });

  test('is skipped for a voter that learns nothing', async () => {
    assert.equal((await members({ taggers: ['hmm', 'tree'], voter: 'mean' })).folds, 0);
  });

  test('keeps the members that were best on the tuning data, and reports on each', async () => {
    const options = { taggers: ['memory', 'hmm', 'naive-bayes'], voter: 'majority', tuningFolds: 2 };
    const corpus = await readGoldCorpus([join(ROOT, 'examples', 'training.conllu')], {});
    const hits = hitsOf((await members(options, corpus)).table);
    const steps: Progress[] = [];
    const best = await members({ ...options, best: 2 }, corpus, steps);
    const worst = hits.lastIndexOf(Math.min(...hits));
    assert.ok(new Set(hits).size > 1);
    assert.deepEqual(
      best.members.map(({ name }) => name),
      options.taggers.toSpliced(worst, 1),
    );
    assert.deepEqual(hitsOf(best.table), hits.toSpliced(worst, 1));
    assert.deepEqual(
      steps.at(-1)!.members,
      options.taggers.map((name) => ({ name, fraction: 1 })),
    );
    assert.ok(steps.every(({ fraction }, index) => index === 0 || fraction >= steps[index - 1].fraction));
  });

  test('refuses to keep more members than there are', () => {
    assert.throws(
      () => configFor({ taggers: ['hmm', 'tree'], best: 3 }),
      /best 3 cannot be chosen from hmm, tree/,
    );
  });
});

describe("a winner from outside the token's list", async () => {
  // In tuning, whenever the members said adv, conj was right, and the other way round.
  const corpus = corpusOf({ one: ['a/a/adv', 'a/a/adv', 'a/a/conj', 'a/a/conj'] });
  const config = configFor({ taggers: ['hmm', 'tree'], voter: 'tag-pair', tuningFolds: 2 });
  const model = await openModel(await trainModel(corpus, config, NO_DICTIONARY));
  const text = 'a\tspace\n\ta\tadv\n\n';

  test('is offered, and not suggested', () => {
    const token = { form: 'a', spaceBefore: true, readings: [{ lemma: 'a', tag: 'adv', chosen: false }] };
    const [{ best, confidence, unlisted }] = model.predict([token], 'review');
    assert.deepEqual([best.tag.text, unlisted?.lemma, unlisted?.tag.text], ['adv', 'a', 'conj']);
    assert.ok(confidence < 0.5);
    assertClose([confidence + unlisted!.probability], [1]);
  });

  test('is added to the file by a quick fix', () => {
    const analysis = new DocumentAnalysis(formatNamed('plain'), text);
    analysis.useModel(model);
    const fix = fixesAt(analysis, 0).find(({ title }) => /^Add and choose .*conj \(\d/.test(title))!;
    const { edits } = fix.change() as { edits: Parameters<typeof applyEdits>[1] };
    assert.equal(applyEdits(text, edits), 'a\tspace\n\ta\tadv\n\ta\tconj\tdisamb\n\n');
  });
});

describe('a split by theme', async () => {
  const corpus = corpusOf({
    '/corpus/news/2001/a.txt': ['to/to/pred', 'to/to/pred'],
    '/corpus/news/b.txt': ['to/to/pred'],
    '/corpus/plays/c.txt': ['to/to/conj', 'to/to/conj'],
  });
  const config = configFor({ taggers: ['hmm'], split: 'themes' });
  const model = await openModel(await trainModel(corpus, config, NO_DICTIONARY));
  const tagIn = (path: string) => forFile(model, path).predict(tokensOf('to'), 'forms')[0].best.tag.text;

  test("tags a file with its folder's model, and any other with the general one", () => {
    assert.deepEqual(model.info.themes, ['news', 'plays']);
    assert.deepEqual(['/new/plays/act/d.txt', '/plays/news/e.txt'].map(tagIn), ['conj', 'pred']);
    assert.equal(forFile(model, '/new/plays.txt'), model);
  });

  test('is the same for any part of the corpus, and trains a file where it would be tagged', () => {
    const sizes = (part: GoldCorpus) =>
      themesOf(part).map((theme) => [theme.name, theme.corpus.sentences.length]);
    assert.deepEqual(sizes(partOf(corpus, [0, 2])), [['news', 2]]);
    const nested = corpusOf({
      '/c/news/a': ['a/a/adv'],
      '/c/news/plays/b': ['a/a/adv'],
      '/c/plays/c': ['a/a/adv'],
    });
    assert.deepEqual(sizes(nested), [
      ['news', 1],
      ['plays', 2],
    ]);
  });

  test('needs folders', async () => {
    await assert.rejects(trainModel(TOY_CORPUS, config, NO_DICTIONARY), /needs a folder for each theme/);
  });
});
