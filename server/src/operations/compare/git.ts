import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { promisify } from 'node:util';
import { t } from '@vscode/l10n';
import { foldersAbove } from '../../../../common/files';
import { InputError } from '../../base/errors';
import { unreadable } from '../../base/unreadable';

const MOST_SECONDS = 60;
const MOST_BYTES = 2 ** 30;

/** These outrank a repository's own configuration, through which it could have git start a program. */
const SETTINGS = ['safe.bareRepository=explicit', 'protocol.allow=never', 'core.fsmonitor=false'];
/** An empty list of protocols also outranks `protocol.NAME.allow`. */
const ENVIRONMENT = { GIT_ALLOW_PROTOCOL: '', GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0' };

async function git(folder: string, args: string[], failure: (stderr: string) => string): Promise<Buffer> {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  try {
    const { stdout } = await promisify(execFile)('git', ['--no-pager', ...settings, '-C', folder, ...args], {
      // Windows looks for a program in the working folder first, and so does a PATH with "." in it.
      cwd: dirname(process.execPath),
      env: { ...process.env, ...ENVIRONMENT },
      encoding: 'buffer',
      maxBuffer: MOST_BYTES,
      timeout: 1000 * MOST_SECONDS,
      windowsHide: true,
    });
    return stdout;
  } catch (error) {
    const { code, killed, stderr } = error as { code?: unknown; killed?: boolean; stderr?: Buffer };
    if (code === 'ENOENT') throw new InputError(t('Comparing with HEAD needs git, which was not found.'));
    if (killed || code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER')
      throw new InputError(t('Git was stopped at the limit of {0} seconds or 1 GB.', MOST_SECONDS));
    throw new InputError(failure(String(stderr ?? '').split('\n')[0]));
  }
}

/** The bytes of a file in the last commit. No shell runs, no transport, and none of the repository's programs. */
export async function committedBytes(path: string): Promise<Buffer> {
  const real = await realpath(path).catch((error: unknown) => {
    throw unreadable(path, error);
  });
  // Left to search, git takes any tracked folder with HEAD, objects and refs for a repository. No commit can hold `.git`.
  const root = foldersAbove(real).find((folder) => existsSync(join(folder, '.git')));
  if (root === undefined) throw new InputError(t('{0} is not in a git repository.', path));

  await git(root, ['rev-parse', '--git-dir'], (stderr) =>
    t('{0} is not in a git repository that can be read. Git says: {1}', path, stderr),
  );
  await git(root, ['rev-parse', '--verify', 'HEAD'], () =>
    t('The repository of {0} has no commit yet.', path),
  );
  return git(root, ['cat-file', 'blob', `HEAD:${relative(root, real).replaceAll(sep, '/')}`], () =>
    t('{0} is not in the last commit: it is untracked, new or renamed.', path),
  );
}
