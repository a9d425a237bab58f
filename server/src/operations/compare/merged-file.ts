import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { listCorpusFiles } from '../../corpus/corpus-files';
import { STANDARD_INPUT } from '../../corpus/source';
import { checkOutput, isAmong } from '../output';

/** Gives the stamp that the file must still have when it is replaced. */
export async function checkTarget(path: string, files: readonly string[], force = false): Promise<string> {
  const target = await stat(path).catch(() => undefined);
  if (path === STANDARD_INPUT || path === '' || (target && !target.isFile()))
    throw new InputError(t('The merged annotation must go to a file, which "{0}" is not.', path));
  const sources = await listCorpusFiles(files);
  if (isAmong(path, sources) || sources.some((file) => resolve(file) === resolve(path)))
    throw new InputError(t('{0} is one of the annotations, which are never changed. Name a new file.', path));
  const stamp = await checkOutput(path);
  if (target && !force)
    throw new InputError(
      t("{0} exists, and may hold an arbiter's work. Name a new file, or add --force.", path),
    );
  return stamp;
}
