import { t } from '@vscode/l10n';
import { FileError, InputError, messageOf } from './errors';

function causeOf(error: unknown): string {
  const missing = t('there is no such file or folder');
  const causes = new Map([
    ['ENOENT', missing],
    ['ENOTDIR', missing],
    ['EACCES', t('permission is denied')],
    ['EISDIR', t('it is a folder')],
    ['Z_BUF_ERROR', t('the gzip data are cut short')],
    ['Z_DATA_ERROR', t('the gzip data are damaged')],
  ]);
  return causes.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
}

export function unreadable(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new FileError(t('Cannot read {0}: {1}.', name, causeOf(error)));
}
