import { constants, createReadStream, type Stats } from 'node:fs';
import { access, mkdir, realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { clearStaleDrafts, Draft, nameAfter, type Content } from './draft';
import { FileError } from './errors';
import { fileStamp } from './file-stamp';

/** These stand for what the shell has opened, perhaps with `>>`, even where that is a regular file. */
const DESCRIPTOR = /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/\d+)$/;
const EXTENSION = /(\.\w{1,10})?(\.gz)?$/i;
const COPY_ATTEMPTS = 3;

/** A file was not replaced, since someone else has changed it. What was to replace it is in `keptAs`. */
export class ChangedFileError extends FileError {
  constructor(
    path: string,
    readonly keptAs: string,
  ) {
    super(t('{0} has changed since it was opened, so it is left alone. The result is in {1}.', path, keptAs));
  }
}

export function changedWhileRead(name: string): FileError {
  return new FileError(t('{0} changed while it was being read. Try again.', name));
}

/** A pipe or a device must be written to, not replaced. */
function isStream(path: string, existing: Stats | undefined): boolean {
  return existing !== undefined && (!existing.isFile() || DESCRIPTOR.test(path));
}

/** Throws unless the nearest folder that exists above the path can be written to. */
async function checkFolder(path: string): Promise<void> {
  const folder = dirname(resolve(path));
  try {
    await access(`${folder}/`, constants.W_OK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(folder) === folder) throw error;
    await checkFolder(folder);
  }
}

/** Throws what can be known before a write. Renaming needs no right to the file itself, so that is checked here. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing) return checkFolder(path);
  if (isStream(path, existing)) return;
  // The mode comes first, since `access` lets root write anything.
  if ((existing.mode & 0o222) === 0) throw new FileError(t('{0} is read-only, so it is left alone.', path));
  await access(path, constants.W_OK);
  await checkFolder(await realpath(path));
}

function pathBeside(path: string): string {
  const name = basename(path);
  const end = name.search(EXTENSION) || name.length;
  return join(dirname(path), nameAfter(name.slice(0, end), 'result') + name.slice(end));
}

/**
 * Replaces a file whole or not at all, and gives its new `fileStamp`. The content may be a stream that is still
 * reading that file. If the file's stamp is no longer the `expected` one, this throws a `ChangedFileError`.
 * Errors of the system are left for `unwritable` to put into words.
 */
export async function writeAtomically(path: string, content: Content, expected?: string): Promise<string> {
  const existing = await stat(path).catch(() => undefined);
  if (isStream(path, existing)) {
    await writeFile(path, content, { flag: existing?.isFile() ? 'a' : 'w' });
    return fileStamp(path);
  }
  await checkWritable(path);
  const target = existing ? await realpath(path) : path;
  await mkdir(dirname(target), { recursive: true });
  await clearStaleDrafts(dirname(target));
  const draft = new Draft(target);
  try {
    await draft.write(content, existing);
    // Nothing is awaited from here on, which leaves a save the least time to come between the check and the move.
    if (expected !== undefined && fileStamp(path) !== expected) {
      const keptAs = pathBeside(target);
      draft.moveTo(keptAs);
      throw new ChangedFileError(path, keptAs);
    }
    draft.moveTo(target);
    return fileStamp(path);
  } finally {
    draft.discard();
  }
}

/** Lends a copy of a file as it was at one moment, which a save cannot change under a slow reader. */
export async function withSnapshot<Result>(
  path: string,
  use: (copy: string) => Promise<Result>,
): Promise<Result> {
  const target = await realpath(path);
  await clearStaleDrafts(dirname(target));
  for (let attempt = 0; attempt < COPY_ATTEMPTS; attempt++) {
    const stamp = fileStamp(path);
    const copy = new Draft(target);
    try {
      await copy.write(bytesOf(path), await stat(path));
      if (fileStamp(path) === stamp) return await use(copy.path);
    } finally {
      copy.discard();
    }
  }
  throw changedWhileRead(path);
}

/** Opens the file only when it is read, so that a write which fails before that leaves nothing open. */
export async function* bytesOf(path: string): AsyncIterable<Buffer> {
  yield* createReadStream(path, { highWaterMark: 2 ** 20 });
}
