import { lstatSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';

export const STATE_FOLDER = '.disamb';

/** The first bytes of a file, or all of a shorter one. */
export async function readHead(path: string, length: number): Promise<Buffer> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length)).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

/** A text that changes whenever the file on disk does. */
export function fileStamp(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [path, ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return path;
  }
}

/** The folders that hold a path, nearest first. */
export function foldersAbove(path: string): string[] {
  const folder = dirname(resolve(path));
  return folder === resolve(path) ? [] : [folder, ...foldersAbove(folder)];
}

/** Whether the path is the folder, or lies under it. Links are not followed. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The first symbolic link on the way from a folder down to a path. Through one, a cloned folder could redirect a write. */
export function linkOnTheWay(folder: string, path: string): string | undefined {
  return [resolve(path), ...foldersAbove(path)]
    .filter((step) => isWithin(folder, step) && !isWithin(step, folder))
    .findLast(isLink);
}
