import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { STATE_FOLDER } from '../workspace/state-file';
import { stampOf } from './project';

function isPassedOver(name: string): boolean {
  return name === 'node_modules' || (name.startsWith('.') && name !== STATE_FOLDER);
}

/** Every file that is not hidden. What cannot be read is left out, and links lead to no folder twice. */
export async function filesUnder(roots: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  const visited = new Set<string>();

  async function walk(folder: string): Promise<void> {
    const real = await realpath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (isPassedOver(entry.name)) continue;
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (kind?.isDirectory()) await walk(path).catch(() => undefined);
      else if (kind?.isFile()) files.push(path);
    }
  }

  for (const root of roots) await walk(root).catch(() => undefined);
  return files;
}

/** What has been read from files, for as long as they stay as they are. */
export class FileCache<Value> {
  private entries = new Map<string, { readonly stamp: string; readonly value: Value }>();

  async get(path: string, read: () => Promise<Value>): Promise<Value> {
    const stamp = await stampOf(path);
    const known = this.entries.get(path);
    if (known?.stamp === stamp) return known.value;
    const value = await read();
    this.entries.set(path, { stamp, value });
    return value;
  }

  keepOnly(paths: readonly string[]): void {
    const kept = new Set(paths);
    this.entries = new Map([...this.entries].filter(([path]) => kept.has(path)));
  }
}
