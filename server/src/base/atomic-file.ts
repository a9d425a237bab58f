import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { chmod, mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

const unfinished = new Set<string>();

/** For a process that is about to end before its writes do. */
export function discardUnfinishedFiles(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Replaces a file whole or not at all. The content may be a stream that is still reading that file. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A pipe or device such as /dev/stdout must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFile(path, content);

  const target = existing ? await realpath(path) : path;
  await mkdir(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}.tmp`);
  unfinished.add(draft);
  try {
    const file = await open(draft, 'wx');
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
    unfinished.delete(draft);
  }
}
