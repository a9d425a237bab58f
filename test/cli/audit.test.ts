import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { AuditFinding } from '../../server/src/lsp/messages';
import { annotated, goingTo, RIGHT, seeing, WRONG } from '../support/audit-corpus';
import { disamb, folderWith } from '../support/cli';
import { ROOT } from '../support/shared';

function audit(files: Record<string, string>, ...args: string[]) {
  const cwd = folderWith(files);
  const { status, stdout, stderr } = disamb(['audit', '--json', ...args], { cwd, input: files['piped'] });
  assert.equal(status, 0, stderr);
  return { findings: JSON.parse(stdout) as AuditFinding[], stderr, cwd };
}

const placeOf = ({ file, sentence, token, code }: AuditFinding) => `${file} ${sentence}.${token} ${code}`;

test('several signals on a token make one finding, with its place, reasons and fix', () => {
  const files = { 'a.txt': annotated([RIGHT, RIGHT]), 'b.xml': annotated([RIGHT, WRONG], 'xces') };
  const { findings, stderr } = audit(files, '.');
  const [first] = findings;
  assert.equal(placeOf(first), 'b.xml 2.3 inconsistent-choice');
  const line = files['b.xml'].split('\n')[first.line - 1];
  assert.ok(line.startsWith('subst:sg:loc:m3', first.column - 1));
  assert.deepEqual(
    first.reasons.map(({ code }) => code),
    ['inconsistent-choice', 'suspicious-choice'],
  );
  assert.match(
    first.message,
    /tagged subst:sg:loc:m3 here, but subst:sg:gen:m3 in 3 of 4 such places \(a\.txt:6\)/,
  );
  const reading = { lemma: 'dom', tag: 'subst:sg:gen:m3' };
  assert.deepEqual(first.fix, { title: 'Choose dom subst:sg:gen:m3', kind: 'choose', reading });
  assert.equal(findings.filter(({ form }) => form === 'domu').length, 1);
  assert.match(stderr, /the starter model checks/);
});

test('lemmas, reading lists, rules and tags are audited, and ranked by score', () => {
  const tak = (more: string) => `tak/tak/adv:pos/tak/qub${more}`;
  const lines = [
    ...[RIGHT, RIGHT, goingTo('subst:sg:gen:m3', 'domek'), seeing('subst:sg:akk:f')],
    ...[tak('/taka/subst:pl:gen:f'), tak('/taka/subst:pl:gen:f'), tak('/tak/conj')],
    'Stoję/stać/fin:sg:pri:imperf bez/bez/prep:gen:nwok lampy/lampa/subst:pl:nom:f ././interp',
  ];
  const { findings } = audit({ 'a.txt': annotated(lines) }, 'a.txt', '-m', 'starter', '--rules', 'polish');
  const on = (sentence: number, code: string) =>
    findings.find((finding) => finding.sentence === sentence && finding.code === code)!;
  assert.equal(findings[0], on(4, 'invalid-tag'));
  assert.equal(findings[0].fix?.title, 'Change the tag to subst:sg:acc:f');
  assert.equal(on(3, 'inconsistent-choice').fix?.title, 'Change the lemma to dom');
  assert.match(
    on(7, 'inconsistent-readings').message,
    /Missing here: taka subst:pl:gen:f\. Extra here: tak conj\./,
  );
  assert.equal(findings.filter(({ code }) => code === 'inconsistent-readings').length, 1);
  assert.equal(on(8, 'rule-violation').fix?.title, 'Choose lampa subst:sg:gen:f');
  const scores = findings.map(({ score }) => score);
  assert.deepEqual(
    scores,
    scores.toSorted((a, b) => b - a),
  );
  assert.ok(scores.every((score) => score > 0 && score <= 1));
});

test('cross-validation finds an error in any tagset, from a pipe too, however often its sentence is copied', () => {
  const words = ['ba', 'de', 'fi', 'go', 'hu', 'ka', 'le', 'mi', 'no', 'pu'];
  const line = (a: string, b: string, before: string, tag: string) =>
    `${a}/${a}/w ${before}/${before}/p zo/zo/${tag} ${b}/${b}/w`;
  const lines = words.flatMap((a) => words.flatMap((b) => [line(a, b, 'ex', 'x'), line(a, b, 'ey', 'y')]));
  const wrong = line('ru', 'su', 'ex', 'y');
  const piped = annotated([wrong, ...lines.slice(0, 99), wrong, ...lines.slice(99), wrong]);
  const { findings, stderr } = audit({ piped }, '-', '--limit', '3');
  assert.deepEqual(
    findings.map(placeOf),
    [1, 101, 203].map((sentence) => `<stdin> ${sentence}.3 suspicious-choice`),
  );
  assert.doesNotMatch(stderr, /too little/);
});

test('with no model to be had, the corpus is still compared with itself', () => {
  const lines = ['a/a/x b/b/x', 'a/a/x b/b/x', 'a/a/x b/b/y'];
  const { findings, stderr } = audit(
    { 'a.txt': annotated(lines), 'empty.conllu': '' },
    'a.txt',
    'empty.conllu',
  );
  assert.deepEqual(findings.map(placeOf), ['a.txt 3.2 inconsistent-choice']);
  assert.match(stderr, /no model checks/);
});

test('marks of version 1 hold from any folder above, in a damaged file too, until the choice changes', () => {
  const marks = readFileSync(join(ROOT, 'test', 'fixtures', 'state', 'marks-1.jsonl'), 'utf8');
  const text = annotated([RIGHT, RIGHT, WRONG, goingTo('subst:sg:voc:m3')]);
  const { findings, stderr, cwd } = audit(
    { 'deep/a.txt': text, '.disamb/marks.jsonl': `${marks}<<<\n` },
    'deep',
  );
  assert.deepEqual(
    findings.filter(({ form }) => form === 'domu').map(({ sentence }) => sentence),
    [4],
  );
  assert.match(stderr, /damaged at line 3[^]*1 more marked correct/);
  assert.equal(readdirSync(join(cwd, '.disamb')).length, 2);
});

test('bad usage and unreadable input end with status 2', () => {
  const cwd = folderWith({ 'a.txt': annotated([RIGHT]) });
  for (const [args, message] of [
    [['missing.xml'], /missing\.xml/],
    [['a.txt', '--limit', '0'], /whole number/],
    [['a.txt', '-m', 'none.model'], /does not exist/],
    [['a.txt', '--rules', 'none.ccl'], /none\.ccl/],
  ] as const) {
    const { status, stderr } = disamb(['audit', ...args], { cwd });
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
