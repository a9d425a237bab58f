import { constants } from 'node:os';
import { t } from '@vscode/l10n';
import { FileError, messageOf } from './errors';

/** Node has no name for this one. */
function isOverQuota(error: unknown): boolean {
  const { errno } = error as NodeJS.ErrnoException;
  return errno !== undefined && -errno === constants.errno.EDQUOT;
}

export function isDiskFull(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOSPC' || isOverQuota(error);
}

/** Why a write failed, in words that can follow a colon. */
export function whyUnwritable(error: unknown): string {
  if (isOverQuota(error)) return t('the disk is full, as far as your quota goes');
  const noFolder = t('a part of the path is not a folder');
  const causes = new Map([
    ['EACCES', t('permission is denied')],
    ['EPERM', t('permission is denied')],
    ['EROFS', t('the file system is read-only')],
    ['ENOSPC', t('the disk is full')],
    ['EFBIG', t('the file would be larger than the system allows')],
    ['EISDIR', t('it is a folder')],
    ['ENOTDIR', noFolder],
    ['EEXIST', noFolder],
  ]);
  return causes.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
}

/** Puts an error of the system into words. Any other is passed on as it is. */
export function unwritable(name: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  return new FileError(t('Cannot write {0}: {1}.', name, whyUnwritable(error)));
}
