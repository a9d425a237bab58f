import assert from 'node:assert/strict';
import { test } from 'node:test';
import { corpusOf } from '../../lsp/annotator-support';
import { open } from '../ide/support';

const row = (id: number, form: string) => `${id}\t${form}\t${form}\t_\tinterp\t_\t_\t_\t_\t_\n`;
const problemsIn = (text: string) =>
  open(text).analysis.corpus.blocks.flatMap(({ problems }) => problems.map(({ message }) => message));

const QUOTES = {
  'where needed': (cell: string) => /[",;]/.test(cell),
  'all text': (cell: string) => !/^[\d.]*$/.test(cell) || cell === '.',
  'all cells': (cell: string) => cell !== '',
};

function saved(text: string, quotes: (cell: string) => boolean) {
  return text.replace(/[^\t\r\n]+/g, (cell) => (quotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell));
}

for (const name of ['conllu', 'plain', 'dag']) {
  for (const [how, quotes] of Object.entries(QUOTES)) {
    test(`${name} with ${how} quoted is named as such, and one fix restores the file`, async () => {
      const clean = corpusOf(['"=1 Dał=1 "=1', 'kurze=1 ,=1', 'ziarna=1'], name).replaceAll('\n', '\r\n');
      const text = saved(clean, quotes);
      const { analysis, after } = open(text);
      assert.equal(analysis.format.name, name);
      assert.ok(analysis.corpus.blocks[0].broken);
      for (const message of problemsIn(text)) assert.match(message, /spreadsheet quoting/);
      assert.equal(await after('Undo the spreadsheet quoting'), clean);
    });
  }
}

test('the fix also drops the cells that fill up comments and blank lines', async () => {
  const clean = `# text = "Idź\n${row(1, '"')}${row(2, 'Idź')}\n# text = a\n${row(1, 'a')}\n`;
  const text = saved(clean, QUOTES['where needed']).replace(/^[^\t\n]*(?=\n)/gm, `$&${'\t'.repeat(9)}`);
  assert.equal(await open(text).after('Undo the spreadsheet quoting'), clean);
});

test('spaces at the ends of lines do not hide quoting', () => {
  const text = saved(`${row(1, 'a')}\n`, QUOTES['all text']).replaceAll('\n', '  \n');
  assert.match(problemsIn(text).join(), /spreadsheet quoting/);
});

test('quotation marks that are forms are left alone', () => {
  for (const forms of [['"', ',', '"'], ['""'], ['"Gęś"'], ['"a,b"', '"'], ['"""']])
    assert.deepEqual(problemsIn(`${forms.map((form, at) => row(at + 1, form)).join('')}\n`), []);
});
