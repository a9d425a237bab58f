import { closeSync, constants, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { t } from '@vscode/l10n';
import { FileError } from './errors';

/** The most megabytes that are read of a file which is held in memory whole. */
export const MOST_MEGABYTES = { definitions: 16, state: 64, companion: 256, model: 1024, dictionary: 1024 };

type Kind = keyof typeof MOST_MEGABYTES;

/** Refuses what could be read without end, such as a link to a device, and a file past its kind's limit. */
export function checkRegularFile(path: string, kind: Kind, stats: Stats = statSync(path)): void {
  if (stats.isDirectory()) throw new FileError(t('Cannot read {0}: {1}.', path, t('it is a folder')));
  if (!stats.isFile())
    throw new FileError(t('Cannot read {0}: {1}.', path, t('it is a device or a pipe, and no regular file')));
  if (stats.size > MOST_MEGABYTES[kind] * 2 ** 20)
    throw new FileError(
      t('{0} is larger than the limit of {1} MB for such a file.', path, MOST_MEGABYTES[kind]),
    );
}

/** The one way to read a whole file that a user or a workspace names. A system error is thrown as it is. */
export function readRegularFile(path: string, kind: Kind): Buffer {
  // Merely opening a device may act on it.
  checkRegularFile(path, kind);
  const file = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(file);
    checkRegularFile(path, kind, stats);
    // No more than the stated size is read, since a system's pseudo-files state none and may never end.
    const bytes = Buffer.allocUnsafeSlow(stats.size);
    let length = 0;
    for (let read = 1; read > 0 && length < bytes.length; length += read)
      read = readSync(file, bytes, length, bytes.length - length, length);
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}
