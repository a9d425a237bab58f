import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { evaluate } from '../../../server/src/api';
import { accuracyLines } from '../../../server/src/cli/accuracy-table';
import { alignText } from '../../../server/src/metrics/text-alignment';
import { folderWith } from '../../support/cli';

/** Each sentence is a paragraph. */
function fileWith(...sentences: string[]) {
  const rows = (sentence: string) =>
    sentence.split(' ').map((form, at) => `${at + 1}\t${form}\t${form}\t_\tqub\t_\t_\t_\t_\t_\n`);
  const text = sentences.map((sentence) => `# newpar\n${rows(sentence).join('')}\n`).join('');
  return join(folderWith({ 'a.conllu': text }), 'a.conllu');
}

test('paragraph marks do not give the ends of sentences away', async () => {
  const report = await evaluate(fileWith('Pies śpi', 'kot nie .', 'Pada deszcz .'), { fromText: true });
  assert.deepEqual(report.segmented, {
    words: { gold: 8, found: 8, right: 8, f1: 1 },
    sentences: { gold: 3, found: 2, right: 1, f1: 0.4 },
  });
  assert.match(accuracyLines(report).join('\n'), /^Sentences, F1 +40\.00% +2 missed, 1 wrong$/m);
});

test("a predicted file's words and sentences are scored, but only from text", async () => {
  const gold = fileWith('a b', 'cd e', 'f');
  const report = await evaluate(gold, { predicted: fileWith('a b', 'c', 'd', 'e f'), fromText: true });
  assert.deepEqual(report.segmented, {
    words: { gold: 5, found: 6, right: 4, f1: 8 / 11 },
    sentences: { gold: 3, found: 4, right: 1, f1: 2 / 7 },
  });
  assert.equal((await evaluate(gold, { predicted: gold })).segmented, undefined);
});

test('words that do not spell their token are paired by their forms', () => {
  const token = (form: string, ...words: string[]) =>
    words.map((word, at) => ({
      form: word,
      spaceBefore: true,
      multiword: at === 0 ? { form, words: words.length } : undefined,
    }));
  const [{ words }] = alignText(
    [[...token('del', 'de', 'el'), ...token('al', 'a', 'el'), { form: 'au', spaceBefore: true }]],
    [[...token('del', 'De', 'el'), ...token('al', 'a', 'la', 'lo'), ...token('au', 'à', 'le')]],
  );
  assert.deepEqual(
    words.map(({ same, starting }) => [same?.form, starting]),
    [
      ['De', 1],
      ['el', 1],
      ['a', 3],
      [undefined, 0],
      [undefined, 2],
    ],
  );
});
