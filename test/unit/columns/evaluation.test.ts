import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { evaluate, tag, train } from '../../../server/src/api';
import { accuracyLines } from '../../../server/src/cli/accuracy-table';
import { reportPage } from '../../../server/src/reports/evaluation';
import { folderWith } from '../../support/cli';
import { treebank } from '../../support/treebank';

const fileWith = (text: string) => join(folderWith({ 'a.conllu': text }), 'a.conllu');
const scored = (gold: string[], predicted: string[], fromText = false) =>
  evaluate([fileWith(treebank(gold))], { predicted: fileWith(treebank(predicted)), fromText });

test('columns are scored as in the CoNLL 2018 task', async () => {
  const report = await scored(
    ['a a NOUN N Case=Nom|Style=Arch', 'b _ AUX V _', 'c c NOUN N Case=Acc', 'd d ADV R _', 'e e ADV _ _'],
    ['a a NOUN N Case=Nom', 'b x VERB V _', 'c C NOUN N Case=Nom', 'd d ADJ A _', 'e e ADV R _'],
  );
  assert.deepEqual(report.columns, {
    words: 5,
    upos: 0.6,
    xpos: 0.6,
    ufeats: 0.8,
    allTags: 0.2,
    lemmas: 0.8,
  });
  assert.match(accuracyLines(report).join('\n'), /^AllTags +20\.00%$/m);
  assert.match(reportPage(report), /UFeats<\/th><td>80\.00%/);
});

test('from text they are F1, and a column that gold leaves empty is not scored', async () => {
  const report = await scored(['ab _ X _ _', 'c _ X _ _'], ['a a X x _', 'b b X x _', 'c c X x _'], true);
  assert.deepEqual(report.columns, { words: 2, upos: 0.4, allTags: 0.4 });
});

test('a file with only XPOS is scored by it, though gold has a finer layer', async () => {
  const report = await scored(['a a NOUN N Case=Nom', 'b b NOUN N Case=Acc'], ['a a _ N _', 'b b _ N _']);
  assert.deepEqual([report.accuracy.tag, report.columns?.xpos, report.columns?.upos], [1, 1, 0]);
});

test("a model's columns are those that it writes on bare forms, whatever gold has", async () => {
  const sentence = ['Kot kotek PROPN subst:sg:nom:m2 Case=Dat', '. . PUNCT interp _'];
  const gold = fileWith(treebank(...Array<string[]>(20).fill(sentence)));
  const bare = fileWith(treebank(...Array<string[]>(20).fill(['Kot _ _ _ _', '. _ _ _ _'])));
  const predicted = fileWith(await tag([bare], { to: 'conllu', ud: true }));
  const expected = (await evaluate([gold], { predicted })).columns;
  assert.deepEqual([expected?.ufeats, expected?.lemmas], [0.5, 0.5]);
  for (const options of [{}, { ownLists: true }])
    assert.deepEqual((await evaluate([gold], options)).columns, expected);
});

test('training and folds score every column, and any lemma is right for a gold "_"', async () => {
  const sentence = (at: number) => [`a${at} _ NOUN N Case=Nom`, 'b b NOUN N Case=Acc', '. . PUNCT Z _'];
  const gold = fileWith(treebank(...Array.from({ length: 40 }, (_, at) => sentence(at))));
  const right = { upos: 1, xpos: 1, ufeats: 1, allTags: 1, lemmas: 1 };
  const { info, report } = await train([gold], { output: `${gold}.model`, report: true });
  assert.deepEqual(info.heldOut?.columns, { words: 12, ...right });
  assert.deepEqual(report?.columns, info.heldOut?.columns);
  assert.deepEqual((await evaluate([gold], { folds: 2 })).columns, { words: 120, ...right });
});
