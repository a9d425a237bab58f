import { watchFile } from 'node:fs';
import { fileStamp } from '../../../common/files';

export { fileStamp };

/** What has been read from files, for as long as they stay as they are. */
export class FileCache<Value> {
  private readonly known = new Map<string, { readonly stamp: string; readonly value: Value }>();

  async get(path: string, read: () => Promise<Value>): Promise<Value> {
    const stamp = fileStamp(path);
    const known = this.known.get(path);
    if (known?.stamp === stamp) return known.value;
    const value = await read();
    this.known.set(path, { stamp, value });
    return value;
  }

  keepOnly(paths: Iterable<string>): void {
    const kept = new Set(paths);
    for (const path of this.known.keys()) if (!kept.has(path)) this.known.delete(path);
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    for (const [path, { value }] of this.known) yield [path, value];
  }
}

/** Polls, which works in every editor, and for a file whose folder does not exist yet. `unwatchFile` stops it. */
export function watchPath(path: string, changed: () => void): void {
  watchFile(path, { interval: 1000, persistent: false }, changed);
}
