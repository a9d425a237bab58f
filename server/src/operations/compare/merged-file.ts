import { fstatSync, type BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { listCorpusFiles } from '../../corpus/corpus-files';
import { STANDARD_INPUT } from '../../corpus/source';

function statsOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/** Files are told apart by what they are, since a link or another case of letters gives one many names. */
export async function checkTarget(path: string, files: readonly string[], force = false): Promise<void> {
  const target = await statsOf(path);
  if (path === STANDARD_INPUT || path === '' || (target && !target.isFile()))
    throw new InputError(t('The merged annotation must go to a file, which "{0}" is not.', path));
  for (const file of await listCorpusFiles(files)) {
    const source = file === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : await statsOf(file);
    if (
      resolve(file) === resolve(path) ||
      (target && source?.dev === target.dev && source.ino === target.ino)
    )
      throw new InputError(
        t('{0} is one of the annotations, which are never changed. Name a new file.', path),
      );
  }
  if (target && !force)
    throw new InputError(
      t("{0} exists, and may hold an arbiter's work. Name a new file, or add --force.", path),
    );
}
