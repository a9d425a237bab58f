import assert from 'node:assert/strict';
import fs, {
  chmodSync,
  linkSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { check, compare, convert, query, split, train } from '../../../server/src/api';
import { pack } from '../../../server/src/model/container';
import { MemberCache } from '../../../server/src/training/members/cache';
import { fixture, folderWith } from '../../support/cli';

const SMALL = fixture('tagged.plain');
/** Long enough that its end is read well after its start. */
const LARGE = SMALL.repeat(Math.ceil(1_500_000 / SMALL.length));
const SAVED = `Tak\tnewline\n\ttak\tqub\tdisamb\n\n${LARGE}`;

/** Calls `action` at the first sign of progress. */
function meanwhile(action: () => void) {
  let isDone = false;
  return {
    onProgress() {
      if (!isDone) action();
      isDone = true;
    },
  };
}

const SAVES = {
  'into the file': (path: string) => writeFileSync(path, SAVED),
  'by renaming': (path: string) => {
    writeFileSync(`${path}~`, SAVED);
    renameSync(`${path}~`, path);
  },
};

for (const [way, save] of Object.entries(SAVES)) {
  test(`a save ${way} survives work in place, whose result is kept whole`, async () => {
    const folder = folderWith({ 'a.plain': LARGE, 'b.plain': SMALL });
    const [a, b] = [join(folder, 'a.plain'), join(folder, 'b.plain')];
    const { ino } = fs.statSync(b);
    const options = { output: folder, ...meanwhile(() => save(a)) };
    await assert.rejects(convert(folder, options), /a\.plain has changed since it was opened.*a\.result-/);
    const [, kept, ...others] = readdirSync(folder).sort();
    assert.deepEqual(others, ['b.plain']);
    assert.ok(readFileSync(a, 'utf8') === SAVED && readFileSync(join(folder, kept), 'utf8') === LARGE);
    assert.notEqual(fs.statSync(b).ino, ino, 'the next file is still written');
  });
}

test('an input that is written to while it is read gives no spliced output', async () => {
  const folder = folderWith({ 'a.plain': LARGE });
  const a = join(folder, 'a.plain');
  const options = { output: join(folder, 'out'), ...meanwhile(() => writeFileSync(a, SAVED)) };
  await assert.rejects(convert(a, options), /a\.plain changed while it was being read/);
  assert.deepEqual(readdirSync(folder), ['a.plain']);
});

test('an earlier output is replaced, unless it changes meanwhile', async () => {
  const folder = folderWith({ 'a.plain': SMALL, out: 'earlier' });
  const [a, output] = [join(folder, 'a.plain'), join(folder, 'out')];
  await convert(a, { output });
  assert.equal(readFileSync(output, 'utf8'), SMALL);
  await assert.rejects(
    convert(a, { output, ...meanwhile(() => writeFileSync(output, 'edited')) }),
    /has changed/,
  );
  assert.equal(readFileSync(output, 'utf8'), 'edited');
});

test('no link lets a conversion replace its input, and linked files can be edited in place', async () => {
  const folder = folderWith({ 'a.plain': SMALL });
  const a = join(folder, 'a.plain');
  linkSync(a, join(folder, 'hard'));
  await convert([a, join(folder, 'hard')], { output: folder });
  linkSync(a, join(folder, 'harder'));
  symlinkSync(a, join(folder, 'soft'));
  for (const name of ['harder', 'soft'])
    await assert.rejects(convert(a, { to: 'text', output: join(folder, name) }), /is an input/);
});

test('no command replaces a model or a read-only file', async () => {
  const folder = folderWith({ a: SMALL, b: SMALL, model: pack({}), locked: '' });
  const [a, b, model, locked] = ['a', 'b', 'model', 'locked'].map((name) => join(folder, name));
  chmodSync(locked, 0o444);
  for (const [output, message] of [
    [model, /is a model/],
    [locked, /is read-only/],
  ] as const) {
    await assert.rejects(convert(a, { output }), message);
    await assert.rejects(query(a, { pattern: '[]', output }), message);
    await assert.rejects(check(a, { rules: 'polish', ruleReport: output }), message);
    await assert.rejects(compare([a, b], { output, force: true }), message);
  }
  await assert.rejects(train(a, { output: locked }), /is read-only/);
  await assert.rejects(train(a, { output: model, html: locked }), /is read-only/);
  assert.deepEqual([readFileSync(model), readFileSync(locked, 'utf8')], [pack({}), '']);
});

test('a full disk is named, and leaves nothing behind', async (t) => {
  const folder = folderWith({ a: SMALL, out: '' });
  const [a, output] = [join(folder, 'a'), join(folder, 'out')];
  const full = Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'fsync' });
  const failing = t.mock.method(fs, 'fsync', (_: number, done: (error: Error) => void) => done(full));
  syncBuiltinESMExports();
  t.after(() => {
    failing.mock.restore();
    syncBuiltinESMExports();
  });
  const message = /Cannot write .*: the disk is full\.$/;
  await assert.rejects(convert(a, { output }), message);
  await assert.rejects(convert(a, { output: a }), message);
  await assert.rejects(split(a, { output: folder }), message);
  await assert.rejects(train(a, { output, taggers: 'hmm' }), message);

  const warnings: string[] = [];
  const cache = new MemberCache(folder, {} as never, (warning) => warnings.push(warning));
  for (const fold of [0, 1]) await cache.set({ name: 'hmm', fold } as never, {} as never);
  assert.deepEqual(warnings, [`Training goes on without its cache in ${folder}: the disk is full.`]);
  assert.deepEqual([readdirSync(folder), readFileSync(a, 'utf8')], [['a', 'out'], SMALL]);
});
