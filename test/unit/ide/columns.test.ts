import assert from 'node:assert/strict';
import { test } from 'node:test';
import { treebankIn } from '../../../server/src/columns/treebank';
import { rowsOf, treebank } from '../../support/treebank';
import { at, open } from './support';

const HEN = 'kurze kura NOUN subst:sg:dat:f Case=Dat|Gender=Fem|Number=Sing';

test('a fix that chooses a reading writes all its columns', async () => {
  const [row] = rowsOf(await open(at(treebank([HEN]), 'kurze')).after('Choose kurzy'));
  assert.equal(
    row,
    'kurze kurzy ADJ adj:pl:acc:m3:pos Animacy=Inan|Case=Acc|Degree=Pos|Gender=Masc|Number=Plur',
  );
});

test('a contradiction is marked, and either side can be made to follow the other', async () => {
  const stale = open(at(treebank([HEN.replace('Dat', 'Loc')]), 'kurze'));
  const { findings } = stale.analysis.review(stale.analysis.corpus.blocks[0]);
  assert.deepEqual(
    findings.map(({ code }) => code),
    ['inconsistent-columns'],
  );
  assert.deepEqual(rowsOf(await stale.after('Make UPOS and FEATS follow')), [HEN]);
  assert.deepEqual(rowsOf(await stale.after('Choose kura subst:sg:loc:f, as')), [
    HEN.replace('Dat', 'Loc').replace('dat', 'loc'),
  ]);
});

test("a file with no tags gets all columns, as the workspace's treebank has them", async () => {
  const blank = open(at(treebank(['kurze _ _ _ _']), 'kurze'));
  assert.deepEqual(rowsOf(await blank.after('Tag the document')), [HEN]);
  const own = HEN.replace('Sing', 'Sing|Polite=Infm');
  blank.analysis.useTreebank(treebankIn(open(treebank([own, own])).analysis.corpus.blocks));
  assert.deepEqual(rowsOf(await blank.after('Tag the document')), [own]);
});
