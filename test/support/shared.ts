import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export const ROOT = resolve(__dirname, '..', '..');

/** Real corpora and samples, which are other people's work and so lie outside the repository. */
export function sharedPath(...parts: string[]) {
  return resolve(ROOT, '..', 'shared', ...parts);
}

/** Options for a test that reads them. */
export const needsShared = { skip: existsSync(sharedPath('samples')) ? false : '../shared is absent' };
