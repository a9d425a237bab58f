import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import * as z from 'zod';
import { fingerprintOf } from '../../../server/src/workspace/fingerprint';
import { StateFile } from '../../../server/src/workspace/state-file';
import { folderWith } from '../../support/cli';
import { mutatedBytes } from '../../support/mutations';

const KIND = { name: 'words', version: 1, entry: z.object({ word: z.string() }) };
const HEADER = '{"disamb":"words","version":1}';
const [CAT, TURTLE] = ['{"word":"kot"}', '{"word":"żółw"}'];
const BOTH = [{ word: 'kot' }, { word: 'żółw' }];

function stateWith(content?: string | Uint8Array) {
  const folder = folderWith(content === undefined ? {} : { 'words.jsonl': content });
  const warnings: string[] = [];
  const file = new StateFile(join(folder, 'words.jsonl'), KIND, (problem) => warnings.push(problem));
  return { file, warnings, folder, text: (name = 'words.jsonl') => readFileSync(join(folder, name), 'utf8') };
}

test('updates that overlap are all kept, in sorted lines, and the last entry takes its file with it', async () => {
  const { file, text, folder } = stateWith();
  await Promise.all(BOTH.toReversed().map((entry) => file.update((entries) => [...entries, entry])));
  assert.equal(text(), `${HEADER}\n${CAT}\n${TURTLE}\n`);
  await file.update(() => []);
  assert.deepEqual(readdirSync(folder), []);
});

test('what git writes between the read and the write of an update is kept', async () => {
  for (const added of [[{ word: 'pies' }], []]) {
    const { file, warnings, folder } = stateWith(`${HEADER}\n${CAT}\n`);
    let calls = 0;
    const isSaved = await file.update((entries) => {
      if (calls++ === 0) writeFileSync(file.path, `${HEADER}\n${CAT}\n${TURTLE}\n`);
      return [...entries.filter(({ word }) => word !== 'kot'), ...added];
    });
    assert.deepEqual([isSaved, await file.read(), warnings], [true, [...added, { word: 'żółw' }], []]);
    assert.deepEqual(readdirSync(folder), ['words.jsonl']);
  }
});

test('an update gives up on a file that never stops changing', async () => {
  const { file, warnings } = stateWith();
  let text = `${HEADER}\n${CAT}`;
  assert.equal(await file.update(() => (writeFileSync(file.path, (text += '\n')), BOTH)), false);
  assert.deepEqual(await file.read(), [{ word: 'kot' }]);
  assert.match(warnings.join(), /another program keeps changing it/);
});

test('a write that fails is put into words', async () => {
  const { folder } = stateWith();
  const warnings: string[] = [];
  const file = new StateFile(join(folder, 'state', 'words.jsonl'), KIND, (text) => warnings.push(text));
  assert.equal(await file.update(() => (writeFileSync(join(folder, 'state'), ''), BOTH)), false);
  assert.deepEqual(warnings, [`Cannot write ${file.path}: a part of the path is not a folder.`]);
});

test('a file reads the same as Windows saves it', async () => {
  const text = `\uFEFF${HEADER}\r\n${CAT}\r\n\r\n${TURTLE}`;
  for (const { file, warnings } of [stateWith(text), stateWith(Buffer.from(text, 'utf16le'))])
    assert.deepEqual([await file.read(), warnings], [BOTH, []]);
});

test('a merge conflict is reported and set aside, and both sides are kept', async () => {
  const conflict = [HEADER, '<<<<<<< HEAD', CAT, '=======', TURTLE, '>>>>>>> theirs', ''].join('\n');
  const { file, warnings, folder, text } = stateWith(conflict);
  assert.deepEqual([await file.read(), await file.read()], [BOTH, BOTH]);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /words\.jsonl is damaged at line 2/);
  assert.equal(text(readdirSync(folder).find((name) => name.includes('damaged'))), conflict);
});

test('a line with an invalid byte is set aside, and the letters of the others stay right', async () => {
  const damaged = Buffer.from(`${HEADER}\n${TURTLE}\n${CAT}`);
  damaged[damaged.indexOf('kot')] = 0xb3;
  const { file, warnings } = stateWith(damaged);
  assert.deepEqual(await file.read(), [{ word: 'żółw' }]);
  assert.match(warnings.join(), /words\.jsonl is damaged at line 3/);
});

test('a file of a newer version is never changed', async () => {
  const newer = `{"disamb":"words","version":2}\n${CAT}\n`;
  const { file, warnings, text } = stateWith(newer);
  assert.deepEqual([await file.read(), await file.update(() => BOTH), text()], [[], false, newer]);
  assert.match(warnings.join(), /newer Disamb/);
});

test('a file that cannot be read stops nothing', async () => {
  const { file, warnings } = stateWith();
  mkdirSync(file.path);
  assert.deepEqual([await file.read(), await file.update(() => BOTH)], [[], false]);
  assert.match(warnings.join(), /Cannot read/);
});

test('a file without the header is left alone', async () => {
  const { file, warnings, text, folder } = stateWith(`${CAT}\n`);
  assert.deepEqual([await file.read(), await file.update(() => BOTH), text()], [[], false, `${CAT}\n`]);
  assert.deepEqual(readdirSync(folder), ['words.jsonl']);
  assert.match(warnings.join(), /lacks Disamb's header/);
});

test('nothing is written or renamed through a link in the state folder', async () => {
  const damaged = `${HEADER}\n${CAT}\n{`;
  for (const [link, target] of [
    ['.disamb', ''],
    ['.disamb/lessons', 'lessons'],
    ['.disamb/lessons/words.jsonl', 'lessons/words.jsonl'],
  ]) {
    const [outside, root] = [folderWith({ 'lessons/words.jsonl': damaged }), folderWith()];
    mkdirSync(dirname(join(root, link)), { recursive: true });
    symlinkSync(join(outside, target), join(root, link));
    const warnings: string[] = [];
    const file = new StateFile(join(root, '.disamb/lessons/words.jsonl'), KIND, (text) =>
      warnings.push(text),
    );
    assert.deepEqual([await file.read(), await file.update(() => BOTH)], [[{ word: 'kot' }], false]);
    assert.deepEqual(readdirSync(join(outside, 'lessons')), ['words.jsonl']);
    assert.equal(readFileSync(join(outside, 'lessons/words.jsonl'), 'utf8'), damaged);
    assert.match(warnings.join(), /is a symbolic link/);
  }
});

test('however a file is damaged, reading it throws nothing and its bytes are kept', async () => {
  const property = fc.asyncProperty(
    mutatedBytes([Buffer.from(`${HEADER}\n${CAT}\n${TURTLE}\n`)]),
    async (bytes) => {
      const { file, folder } = stateWith(bytes);
      await file.read();
      assert.ok(readdirSync(folder).some((name) => readFileSync(join(folder, name)).equals(bytes)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a fingerprint stays as state files have it, through distant edits and Unicode forms', () => {
  const of = (text: string, index: number) =>
    fingerprintOf(
      text.split(' ').map((form) => ({ form })),
      index,
    );
  assert.equal(of('żółw b c d e f g', 0), '45ae9ba5ae0854');
  assert.equal(of('żółw b c d e f X'.normalize('NFD'), 0), of('żółw b c d e f g', 0));
  assert.notEqual(of('a a', 0), of('a a', 1));
});
