import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { messageOf } from '../../server/src/base/errors';

export const ROOT = resolve(__dirname, '..', '..');

const cleanUps = new Set<() => void>();
process.on('exit', () => [...cleanUps].reverse().forEach((cleanUp) => cleanUp()));

/** Runs `action` once: when the returned function is called, or else when the process ends. */
export function atExit(action: () => void): () => void {
  const cleanUp = (): void => {
    if (cleanUps.delete(cleanUp)) action();
  };
  cleanUps.add(cleanUp);
  return cleanUp;
}

export function removeFolder(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

/** An empty folder that lasts as long as this process. */
export function scratchFolder(): string {
  const path = mkdtempSync(join(tmpdir(), 'disamb-'));
  atExit(() => removeFolder(path));
  return path;
}

/** The entry point of a script: a failure is a message and exit status 1, and Ctrl+C still cleans up. */
export function runTask(main: (args: string[]) => Promise<void>): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  main(process.argv.slice(2)).catch((error: unknown) => {
    console.error(messageOf(error));
    process.exit(1);
  });
}
