import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { Hit } from '../../server/src/operations/query/views';
import { disamb, folderWith } from '../support/cli';
import { fileOf } from '../unit/query/support';

const HOME = ['do do,prep:gen*', 'domu dom,subst:sg:loc:m3*', 'żony żona,subst:sg:gen:f*'];
const cwd = folderWith({
  'a.txt': fileOf('plain', ['Tak tak,qub*'], ['=1+1 007,subst:sg:nom:n*', '\x1b[2J\u202e x,xxx*', ...HOME]),
  'long.conllu': fileOf('conllu', ...Array<string[]>(1500).fill(HOME)),
  'ud.conllu': '1\thiše\thiša\tNOUN\tNcfsg\tCase=Gen|Number=Sing\t0\troot\t_\t_\n\n',
  'slow.txt': fileOf('plain', [`${'a'.repeat(60)}! a,xxx*`]),
});
const query = (...args: string[]) => disamb(['query', ...args], { cwd });

test('--json has an item for each hit, counted from 1 through the whole file', () => {
  const { status, stdout } = query(
    '[pos=prep & case=gen] @[base="dom" & case!=gen]',
    'a.txt',
    'long.conllu',
    '--json',
  );
  const hits = JSON.parse(stdout) as Hit[];
  assert.equal(status, 0);
  assert.equal(hits.length, 1501);
  const { tokens, left, ...first } = hits[0];
  assert.deepEqual(first, {
    file: 'a.txt',
    line: 8,
    column: 1,
    sentence: 2,
    token: 3,
    match: 'do domu',
    right: 'żony',
  });
  assert.equal(left, '=1+1 \x1b[2J\u202e');
  const chosen = [{ lemma: 'dom', tag: 'subst:sg:loc:m3' }];
  assert.deepEqual(tokens[1], {
    line: 10,
    column: 1,
    token: 4,
    form: 'domu',
    spaceBefore: true,
    chosen,
    marked: true,
  });
  assert.equal(hits[1500].sentence, 1500);
  assert.equal(query('nic', 'a.txt', '--json').stdout, '[]\n');
});

test('corpus text cannot steer the terminal', () => {
  assert.match(query('do', 'a.txt').stdout, /^a.txt:8:1: +=1\+1 \\x1b\[2J\\u202e \[do\] domu żony\n$/);
});

test('the lines align at ^', () => {
  const lines = query('<s> []+ ^ domu', 'a.txt', 'long.conllu').stdout.split('\n');
  assert.match(lines[0], /\[=1\+1 .* do domu\] żony$/);
  assert.equal(lines[0].indexOf('domu') - 'a.txt'.length, lines[1].indexOf('domu') - 'long.conllu'.length);
});

test('CSV has a byte-order mark and no formula, and never replaces an input', () => {
  query('[gender=n]', 'a.txt', '--separator', ';', '--context', '0', '-o', 'out.csv');
  const [head, row] = readFileSync(join(cwd, 'out.csv'), 'utf8').split('\r\n');
  assert.ok(head.startsWith('\uFEFF"file";"line"'));
  assert.equal(row, `"a.txt";4;1;2;1;"";"'=1+1";"";"'007";"subst:sg:nom:n"`);
  assert.match(query('[]', 'a.txt', '--csv', '-o', 'a.txt').stderr, /would overwrite an input/);
});

test('--by counts the marked token, or else the whole match', () => {
  assert.equal(
    query('[] @[pos=subst]', 'a.txt', '--by', 'case').stdout,
    '1   50.00%  gen\n1   50.00%  loc\n',
  );
  const counts: unknown = JSON.parse(query('do []', 'long.conllu', '--by', 'lemma', '--json').stdout);
  assert.deepEqual(counts, [{ value: 'do dom', count: 1500 }]);
});

test('a treebank is searched by UPOS and FEATS where the query names them', () => {
  for (const pattern of ['[upos=NOUN & Case=Gen]', '[number=sg]', '[tag="N.*g"]'])
    assert.match(query(pattern, 'ud.conllu').stdout, /\[hiše\]/, pattern);
});

test('a mistake in the query, or an expression that runs away, is pointed at', () => {
  const { status, stderr, stdout } = query('[case=gne]', 'a.txt', '--json');
  assert.deepEqual([status, stdout], [2, '']);
  assert.match(stderr, /Column 7 .* Did you mean "gen"\?.*\n {2}\[case=gne\]\n {8}\^\^\^\n/);
  assert.match(query('"(a+)+"', 'slow.txt').stderr, /Column 1 .* takes too long on "aaa/);
});
