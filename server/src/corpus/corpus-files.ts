import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { t } from '@vscode/l10n';
import { isWithin } from '../../../common/files';
import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { plural } from '../base/language';
import { unreadable } from '../base/unreadable';
import { Reporter } from '../tasks/reporter';
import { openBytes, STANDARD_INPUT } from './byte-source';
import { FORMATS } from './formats';
import { rootName } from './formats/xml/root';
import { identify, whyNoCorpus, type Identity, type ReadOptions } from './identify';

async function identifyFile(path: string): Promise<Identity> {
  const bytes = await openBytes(path);
  try {
    return await identify(bytes, {});
  } finally {
    bytes.close();
  }
}

export async function isCorpusFile(path: string): Promise<boolean> {
  return (await identifyFile(path)).format !== undefined;
}

/** Whether a file's name promises a corpus. Text files, and XML whose start is `head`, have many other uses. */
function isNamedLikeCorpus(path: string, head = ''): boolean {
  const extension = extname(path.replace(/\.gz$/i, '')).toLowerCase();
  if (extension === '.txt' || (extension === '.xml' && rootName(head))) return false;
  return FORMATS.some((format) => [format.extension, `.${format.name}`].includes(extension));
}

/** Whether a file is a corpus, or should be one, so that failing to read it deserves a warning. */
export async function isMeantAsCorpus(path: string): Promise<boolean> {
  const identity = await identifyFile(path).catch(() => undefined);
  return !identity || identity.format !== undefined || isNamedLikeCorpus(path, identity.head);
}

interface WalkOptions {
  /** The one hidden name that is not passed over. */
  readonly hidden?: string;
  /** Is told of a folder that cannot be read. By default the walk goes on without it. */
  readonly onError?: (error: InputError) => void;
  /** Is told of a device, a pipe, or a link that is not followed. */
  readonly onSkipped?: (path: string) => void;
}

/** What passes for a file in these may never end. */
const SYSTEM_FOLDERS = ['/proc', '/sys'];

/** The files in and under a folder, sorted by name, without hidden ones. Links lead into no folder twice. */
export async function filesUnder(root: string, options: WalkOptions = {}): Promise<string[]> {
  const { hidden, onError, onSkipped } = options;
  const files: string[] = [];
  const visited = new Set<string>();

  /** A link to a folder above the root would bring in all that lies beside it, up to the whole disk. */
  async function follow(link: string): Promise<Stats | undefined> {
    const [real, realRoot] = await Promise.all([realpath(link), realpath(root)]);
    const isAbove = real !== realRoot && isWithin(real, realRoot);
    return isAbove || SYSTEM_FOLDERS.some((folder) => isWithin(folder, real)) ? undefined : stat(real);
  }
  async function walk(folder: string): Promise<void> {
    const real = await realpath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name === 'node_modules' || (entry.name.startsWith('.') && entry.name !== hidden)) continue;
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? await follow(path).catch(() => undefined) : entry;
      if (kind?.isDirectory()) await enter(path);
      else if (kind?.isFile()) files.push(path);
      else onSkipped?.(path);
    }
  }
  const enter = (folder: string): Promise<void> =>
    walk(folder).catch((error: unknown) => onError?.(unreadable(folder, error)));
  await enter(root);
  return files;
}

/** A file stands for itself, and a folder for the corpus files in and under it. */
async function filesAt(path: string, orText: boolean, reporter: Reporter): Promise<string[]> {
  if (path === STANDARD_INPUT || !(await stat(path)).isDirectory()) return [path];
  const fail = (error: InputError): never => {
    throw error;
  };
  let others = 0;
  const skip = (file: string, reason: string, head?: string): void => {
    if (isNamedLikeCorpus(file, head)) reporter.warn(t('Skipped {0}, which {1}.', file, reason));
    else others++;
  };
  const onSkipped = (file: string): void => skip(file, t('does not lead to a regular file'));

  // Links may lead to a file twice.
  const byRealPath = new Map<string, string>();
  for (const file of await filesUnder(path, { onError: fail, onSkipped })) {
    if (!(orText && /\.txt(\.gz)?$/i.test(file))) {
      const { format, head } = await identifyFile(file).catch((error: unknown) =>
        fail(unreadable(file, error)),
      );
      if (!format) {
        skip(file, head.trim() === '' ? t('is empty') : whyNoCorpus(head), head);
        continue;
      }
    }
    getOrAdd(byRealPath, await realpath(file), () => file);
  }
  if (byRealPath.size === 0) throw new InputError(t('The folder {0} holds no corpus file.', path));
  if (others > 0)
    reporter.note(
      plural(
        others,
        'Skipped {0} file in {1} that is no corpus.',
        'Skipped {0} files in {1} that are no corpora.',
        path,
      ),
    );
  return [...byRealPath.values()];
}

/** The files that these paths stand for, in the order given. The reporter is told of those left out. */
export async function listCorpusFiles(
  paths: readonly string[],
  { orText = false }: ReadOptions = {},
  reporter = new Reporter(),
): Promise<string[]> {
  const lists: string[][] = [];
  for (const path of paths) {
    try {
      lists.push(await filesAt(path, orText, reporter));
    } catch (error) {
      throw unreadable(path, error);
    }
  }
  return [...new Set(lists.flat())];
}
