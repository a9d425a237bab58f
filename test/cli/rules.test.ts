import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { disamb, folderWith } from '../support/cli';
import { TOY_TEXT } from '../support/toy-corpus';
import { LONG_WORD, SLOW_TEST } from '../unit/rules/support';

const FILES = {
  'a.plain': 'Do\tnewline\n\tdo\tprep:gen\tdisamb\nszkoły\tspace\n\tszkoła\tsubst:pl:nom:f\tdisamb\n\n',
  'bad.ccl': '\nrule("a", nope(0))',
};

test('rules get candidates from the model, and a report apart from the findings', () => {
  const cwd = folderWith(FILES);
  const { stdout, stderr } = disamb(
    ['check', 'a.plain', '--rules', 'polish', '--json', '--rule-report', 'r.json'],
    { cwd },
  );
  const found = JSON.parse(stdout).find(({ code }: { code: string }) => code === 'rule-violation');
  assert.match(found.message, /"szkoły" .* "genitive-preposition"/);
  assert.match(stderr, /1 +1 +0\.00% +genitive-preposition /);
  const report: { rule: string; deletedChosen: number }[] = JSON.parse(
    readFileSync(join(cwd, 'r.json'), 'utf8'),
  );
  assert.deepEqual(
    report.filter(({ deletedChosen }) => deletedChosen).map(({ rule }) => rule),
    ['genitive-preposition'],
  );
});

test('a sentence with lists is checked both as it is written and with candidates', () => {
  const cwd = folderWith({
    'a.plain':
      'nowe\tnewline\n\tnowy\tadj:pl:nom:f:pos\tdisamb\n\tnowy\tadj:sg:nom:n:pos\nokno\tspace\n\tokno\tsubst:sg:nom:n\tdisamb\n\n',
    'a.ccl': `rule("written", singular(union(class[1], cas[1])), delete(equal(nmb[0], pl)))
      rule("widened", outside(1), select(equal(cas[0], acc)))`,
  });
  const { stdout, stderr } = disamb(['check', 'a.plain', '--rules', 'a.ccl'], { cwd });
  assert.match(stdout, /"nowe" .* "written" forbids[^]*"okno" .* "widened" forbids/);
  assert.match(stderr, /1 +1 +0\.00% +written /);
});

test('a model carries the lexicons of its rules, and its rules are stopped when they take too long', () => {
  const cwd = folderWith({
    'toy.plain': TOY_TEXT,
    'my.lex': 'kozie',
    'my.ccl': `import("my.lex", "my") rule("a", not(empty(lex(orth[0], "my"))), delete(equal(cas[0], dat)))
      rule("compound", ${SLOW_TEST}, delete(True))`,
  });
  const options = ['--taggers', 'takipi', '--dictionary', 'none', '--rules', 'my.ccl'];
  assert.equal(disamb(['train', 'toy.plain', '-o', 'm', ...options], { cwd }).status, 0);
  rmSync(join(cwd, 'my.lex'));
  const tag = (input: string) => disamb(['tag', '-', '-m', 'm', '--to', 'plain'], { cwd, input });
  assert.match(tag('Pomagam małej kozie.').stdout, /koza\tsubst:sg:loc:f\tdisamb/);
  const { status, stderr } = tag(`To ${LONG_WORD}.`);
  assert.equal(status, 2);
  assert.match(stderr, /my\.ccl:2: "compound" takes too long on "dziewięćset/);
});

test('a faulty rule file is named with its line, and a report never replaces an input', () => {
  const cwd = folderWith(FILES);
  assert.match(disamb(['check', 'a.plain', '--rules', 'bad.ccl'], { cwd }).stderr, /bad\.ccl:2: /);
  assert.equal(
    disamb(['check', 'a.plain', '--rules', 'polish', '--rule-report', 'a.plain'], { cwd }).status,
    2,
  );
  assert.equal(readFileSync(join(cwd, 'a.plain'), 'utf8'), FILES['a.plain']);
});
