import assert from 'node:assert/strict';
import { test } from 'node:test';
import { disamb, folderWith } from '../support/cli';
import { rowsOf, treebank } from '../support/treebank';

const sentence = (first: string, second: string) => [`od od ADP _ ${first}`, `lipe lipa NOUN _ ${second}`];
const USUAL = sentence('Case=Gen', 'Case=Gen');
const UNSEEN = ['ah ah INTJ I _', 'lipi lipa NOUN N Case=Dat|Number=Dual'];

test('a tag that the model has not seen is kept, measured and learned', () => {
  const cwd = folderWith({
    'old.conllu': treebank(...Array.from({ length: 30 }, () => USUAL)),
    'new.conllu': treebank(USUAL, UNSEEN),
    'more.conllu': treebank(...Array.from({ length: 10 }, () => UNSEEN)),
    'odd.conllu': treebank(
      sentence('Case=Gen|Typo=Yes', 'Case=Gen'),
      sentence('Case=Gen', 'Case:Gen'),
      sentence('Case=Gne', 'Case=Gen'),
    ),
    'bare.conllu': treebank(['ah _ _ _ _', 'lipi _ _ _ _']),
  });
  const run = (line: string) => disamb(line.split(' '), { cwd }).stdout;
  const codesIn = (file: string) =>
    (JSON.parse(run(`check ${file} -m m --json`)) as { sentence: number; code: string }[])
      .filter(({ code }) => code !== 'unknown-word')
      .map((finding) => `${finding.sentence} ${finding.code}`);
  run('train old.conllu -o m');

  assert.deepEqual(codesIn('new.conllu'), []);
  assert.deepEqual(codesIn('odd.conllu'), ['2 invalid-tag', '3 suspicious-choice']);
  assert.deepEqual(rowsOf(run('tag new.conllu -m m')), [...USUAL, ...UNSEEN]);
  const report = JSON.parse(run('eval new.conllu -m m --json')) as {
    tokens: number;
    accuracy: { tag: number };
  };
  assert.deepEqual([report.tokens, report.accuracy.tag], [4, 0.5]);

  run('train more.conllu --base m -o grown');
  assert.deepEqual(rowsOf(run('tag bare.conllu -m grown')), UNSEEN);
});
