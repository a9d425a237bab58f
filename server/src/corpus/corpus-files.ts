import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { unreadable } from '../base/unreadable';
import { openBytes, STANDARD_INPUT } from './byte-source';
import { identify, type ReadOptions } from './identify';

export async function isCorpusFile(path: string): Promise<boolean> {
  const bytes = await openBytes(path);
  try {
    return (await identify(bytes, {})).format !== undefined;
  } finally {
    bytes.close();
  }
}

interface WalkOptions {
  /** The one hidden name that is not passed over. */
  readonly hidden?: string;
  /** Is told of a folder that cannot be read. By default the walk goes on without it. */
  readonly onError?: (error: InputError) => void;
}

/** The files in and under a folder, sorted by name, without hidden ones. Links lead into no folder twice. */
export async function filesUnder(root: string, { hidden, onError }: WalkOptions = {}): Promise<string[]> {
  const files: string[] = [];
  const visited = new Set<string>();
  async function walk(folder: string): Promise<void> {
    const real = await realpath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name === 'node_modules' || (entry.name.startsWith('.') && entry.name !== hidden)) continue;
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (kind?.isDirectory()) await enter(path);
      else if (kind?.isFile()) files.push(path);
    }
  }
  const enter = (folder: string): Promise<void> =>
    walk(folder).catch((error: unknown) => onError?.(unreadable(folder, error)));
  await enter(root);
  return files;
}

/** A file stands for itself, and a folder for the corpus files in and under it. */
async function filesAt(path: string, orText: boolean): Promise<string[]> {
  if (path === STANDARD_INPUT || !(await stat(path)).isDirectory()) return [path];
  const fail = (error: InputError): never => {
    throw error;
  };
  // Links may lead to a file twice.
  const byRealPath = new Map<string, string>();
  for (const file of await filesUnder(path, { onError: fail })) {
    const isText = orText && /\.txt(\.gz)?$/i.test(file);
    if (isText || (await isCorpusFile(file).catch((error: unknown) => fail(unreadable(file, error)))))
      getOrAdd(byRealPath, await realpath(file), () => file);
  }
  if (byRealPath.size === 0) throw new InputError(t('The folder {0} holds no corpus file.', path));
  return [...byRealPath.values()];
}

/** The files that these paths stand for, in the order given. */
export async function listCorpusFiles(
  paths: readonly string[],
  { orText = false }: ReadOptions = {},
): Promise<string[]> {
  const lists: string[][] = [];
  for (const path of paths) {
    try {
      lists.push(await filesAt(path, orText));
    } catch (error) {
      throw unreadable(path, error);
    }
  }
  return [...new Set(lists.flat())];
}
