import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { disamb, fixture, folderWith } from '../support/cli';

test('split writes numbered parts, and refuses to write them twice', () => {
  const cwd = folderWith({ 'a.xml': fixture('manual.tei.xml') });
  const args = ['split', 'a.xml', '-o', 'parts', '--max-bytes', '3k'];
  assert.match(disamb(args, { cwd }).stderr, /Wrote 2 parts to parts/);
  assert.deepEqual(readdirSync(join(cwd, 'parts')), ['a.001.xml', 'a.002.xml']);
  const again = disamb(args, { cwd });
  assert.equal(again.status, 2);
  assert.match(again.stderr, /exists already/);
});

test('split refuses a limit that is no number', () => {
  const { status, stderr } = disamb(['split', 'a.xml', '-o', 'parts', '--max-lines', 'many']);
  assert.equal(status, 2);
  assert.match(stderr, /positive number/);
});
