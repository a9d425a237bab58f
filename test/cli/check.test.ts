import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { disamb, fixture, folderWith } from '../support/cli';
import { ROOT } from '../support/shared';

const TAGGED = fixture('tagged.plain');
const check = (input: string, ...options: string[]) => disamb(['check', '-', ...options], { input });

test('a sound file has no findings', () => {
  const { status, stdout, stderr } = check(TAGGED, '--json');
  assert.deepEqual([status, JSON.parse(stdout)], [0, []]);
  assert.match(stderr, /no problems/);
});

test('an invalid tag is an error, with places that count from 1', () => {
  const cwd = folderWith({ 'a.plain': TAGGED.replace('spać\tfin:sg:pri', 'spać\tfin:sg:prim') });
  const { status, stdout } = disamb(['check', 'a.plain', '--json'], { cwd });
  const [{ message, ...finding }] = JSON.parse(stdout);
  assert.equal(status, 1);
  assert.match(message, /prim/);
  assert.deepEqual(finding, {
    file: 'a.plain',
    line: 12,
    column: 7,
    sentence: 2,
    token: 1,
    code: 'invalid-tag',
    severity: 'error',
    score: null,
  });
});

test('undecided tokens are listed, and are no errors', () => {
  const { status, stdout } = check(fixture('analysed.xml'));
  assert.equal(status, 0);
  assert.match(stdout, /^<stdin>:12:11: hint: .* \[undecided\]$/m);
});

test('broken and truncated XML is an error', () => {
  const { status, stdout } = check(fixture('broken.xml').replace('</cesAna>', ''));
  assert.equal(status, 1);
  assert.match(stdout, /^<stdin>:10:12: error: A bare "&".* \[syntax\]$/m);
  assert.match(stdout, /ends before <\/cesAna>/);
});

test('another tagset is checked without the starter model, but a model that was named must fit', () => {
  const foreign = '1\thiša\thiša\t_\tNcfsn\t_\t_\t_\t_\t_\n\n';
  assert.match(check(foreign).stderr, /a tagset that Disamb does not know, not the starter model's/);
  assert.equal(check(foreign, '-m', join(ROOT, 'server', 'resources', 'starter.model')).status, 2);
});

test('an SGJP file is checked against SGJP', () => {
  const { status, stdout } = check(fixture('sgjp.conllu').replace('sg:ter', 'sg:tre'), '--json');
  assert.deepEqual([status, JSON.parse(stdout).map(({ token }: { token: number }) => token)], [1, [3]]);
});

test('corpus text cannot steer the terminal', () => {
  const { stdout } = check(TAGGED.replace('interp', 'int\u001B[2Jerp'));
  assert.match(stdout, /invalid-tag/);
  assert.ok(!stdout.includes('\u001B'));
});
