import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs, {
  chmodSync,
  chownSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { ChangedFileError, writeAtomically } from '../../../server/src/base/atomic-file';
import { Draft } from '../../../server/src/base/draft';
import { fileStamp } from '../../../server/src/base/file-stamp';
import { isDiskFull, whyUnwritable } from '../../../server/src/base/unwritable';
import { folderWith } from '../../support/cli';

const POSIX = { skip: process.platform === 'win32' };
const AS_ROOT = { skip: process.getuid?.() !== 0 };

function oldFile(name = 'a.xml') {
  const folder = folderWith({ [name]: 'old' });
  return { folder, path: join(folder, name) };
}

test('each write gives the stamp that the next expects, and an older stamp is refused', async () => {
  const { folder, path } = oldFile('a.xml.gz');
  const first = await writeAtomically(path, 'one', fileStamp(path));
  await writeAtomically(path, 'two', first);
  const error: unknown = await writeAtomically(path, 'three', first).catch((error: unknown) => error);
  assert.ok(error instanceof ChangedFileError);
  assert.match(basename(error.keptAs), /^a\.result-\w{8}\.xml\.gz$/);
  assert.deepEqual([readFileSync(path, 'utf8'), readFileSync(error.keptAs, 'utf8')], ['two', 'three']);
  assert.equal(readdirSync(folder).length, 2);
});

test('a file that appears during a write is left alone', async () => {
  const path = join(folderWith(), 'new');
  async function* content() {
    await fs.promises.writeFile(path, 'theirs');
    yield 'ours';
  }
  await assert.rejects(writeAtomically(path, content(), fileStamp(path)), ChangedFileError);
  assert.equal(readFileSync(path, 'utf8'), 'theirs');
});

test('a read-only file is refused, and the longest name is not', async () => {
  const { path } = oldFile('a'.repeat(255));
  await writeAtomically(path, 'new');
  chmodSync(path, 0o444);
  await assert.rejects(writeAtomically(path, 'newer'), /is read-only/);
  assert.equal(readFileSync(path, 'utf8'), 'new');
});

test('the draft is private, and the file keeps its mode', POSIX, async () => {
  const { folder, path } = oldFile();
  chmodSync(path, 0o660);
  async function* content() {
    yield 'secret';
    const [draft] = (await fs.promises.readdir(folder)).filter((name) => name !== 'a.xml');
    assert.equal(statSync(join(folder, draft)).mode & 0o777, 0o600);
  }
  await writeAtomically(path, content());
  assert.equal(statSync(path).mode & 0o777, 0o660);
});

test('the owner and group stay, and another group gains no rights', AS_ROOT, async (t) => {
  const { path } = oldFile();
  chownSync(path, 1234, 5678);
  chmodSync(path, 0o664);
  const access = () => [statSync(path).uid, statSync(path).gid, statSync(path).mode & 0o777];
  await writeAtomically(path, 'new');
  assert.deepEqual(access(), [1234, 5678, 0o664]);

  const refusal = t.mock.method(fs, 'fchownSync', () => assert.fail('not permitted'));
  syncBuiltinESMExports();
  await writeAtomically(path, 'newer').finally(() => {
    refusal.mock.restore();
    syncBuiltinESMExports();
  });
  assert.deepEqual(access(), [0, process.getgid?.(), 0o644]);
});

test('drafts of ended processes and old drafts are cleared, and nothing else', async () => {
  const live = basename(new Draft('b.xml').path);
  const orphan = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['-v']).pid}-`);
  const elsewhere = orphan.replace(/disamb-\w+/, 'disamb-00000000');
  const [oldKept, oldStale] = [
    ['.a.xml.tmp', '.other.0123abcd.tmp'],
    [elsewhere.replace('.b', '.c'), '.a.xml.0123abcd.tmp'],
  ];
  const kept = ['a.xml', live, elsewhere, '.a.xml.4567abcd.tmp', ...oldKept];
  const folder = folderWith();
  for (const name of [...kept, orphan, ...oldStale]) writeFileSync(join(folder, name), '');
  for (const name of [...oldKept, ...oldStale]) utimesSync(join(folder, name), 0, 0);
  await writeAtomically(join(folder, 'a.xml'), 'new');
  assert.deepEqual(readdirSync(folder).sort(), kept.sort());
});

test('a full disk and a used-up quota are named', POSIX, () => {
  for (const error of [{ code: 'ENOSPC' }, { code: 'UNKNOWN', errno: -constants.errno.EDQUOT }]) {
    assert.ok(isDiskFull(error));
    assert.match(whyUnwritable(error), /^the disk is full/);
  }
});
