import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { t } from '@vscode/l10n';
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

/** `visited` holds real paths, so that links give no file twice and no endless walk. */
async function* corpusFilesIn(folder: string, visited: Set<string>, orText: boolean): AsyncIterable<string> {
  for (const name of (await readdir(folder)).sort()) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const path = join(folder, name);
    const real = await realpath(path).catch(() => undefined);
    if (real === undefined || visited.has(real)) continue;
    visited.add(real);
    try {
      const stats = await stat(path);
      if (stats.isDirectory()) yield* corpusFilesIn(path, visited, orText);
      else if (stats.isFile() && ((orText && /\.txt(\.gz)?$/i.test(name)) || (await isCorpusFile(path))))
        yield path;
    } catch (error) {
      throw unreadable(path, error);
    }
  }
}

async function filesAt(path: string, orText: boolean): Promise<string[]> {
  if (path === STANDARD_INPUT || !(await stat(path)).isDirectory()) return [path];
  const files: string[] = [];
  for await (const file of corpusFilesIn(path, new Set([await realpath(path)]), orText)) files.push(file);
  if (files.length === 0) throw new InputError(t('The folder {0} holds no corpus file.', path));
  return files;
}

/** Files stay in the order given. A folder stands for the corpus files in and under it, sorted by name. */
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
