import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { removeFolder } from './task';

function cacheRoot(): string {
  const { DISAMB_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(DISAMB_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'disamb'));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function removeAbandonedDrafts(root: string): Promise<void> {
  for (const name of await readdir(root)) {
    const owner = /^\.draft-(\d+)-/.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) removeFolder(join(root, name));
  }
}

/**
 * A folder in the user's cache, made by `fill` the first time. It gets its name only when complete,
 * so an interrupted or concurrent run never sees half of it. The name must change with the content.
 */
export async function cachedFolder(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const root = cacheRoot();
  const folder = join(root, name);
  if (existsSync(folder)) return folder;

  await mkdir(root, { recursive: true });
  await removeAbandonedDrafts(root);
  const draft = await mkdtemp(join(root, `.draft-${process.pid}-`));
  try {
    await fill(draft);
    await rename(draft, folder).catch((error: unknown) => {
      const anotherRunFinishedFirst = existsSync(folder);
      if (!anotherRunFinishedFirst) throw error;
    });
  } finally {
    removeFolder(draft);
  }
  return folder;
}
