import { execFile } from 'node:child_process';
import { realpath } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { promisify } from 'node:util';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { unreadable } from '../../base/unreadable';

/** The bytes of a file in the last commit. No shell runs, and none of the repository's filters. */
export async function committedBytes(path: string): Promise<Buffer> {
  const real = await realpath(path).catch((error: unknown) => {
    throw unreadable(path, error);
  });

  async function git(args: readonly string[], failure: (stderr: string) => string): Promise<Buffer> {
    const options = { encoding: 'buffer', maxBuffer: Infinity, windowsHide: true } as const;
    try {
      return (await promisify(execFile)('git', ['-C', dirname(real), ...args], options)).stdout;
    } catch (error) {
      const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
      if (code === 'ENOENT') throw new InputError(t('Comparing with HEAD needs git, which was not found.'));
      throw new InputError(failure(String(stderr ?? '').split('\n')[0]));
    }
  }

  await git(['rev-parse', '--git-dir'], (stderr) =>
    t('{0} is not in a git repository that can be read. Git says: {1}', path, stderr),
  );
  await git(['rev-parse', '--verify', 'HEAD'], () => t('The repository of {0} has no commit yet.', path));
  return git(['cat-file', 'blob', `HEAD:./${basename(real)}`], () =>
    t('{0} is not in the last commit: it is untracked, new or renamed.', path),
  );
}
