import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What git itself makes of two changes to one text. */
export function merged(ours: string, base: string, theirs: string, ...flags: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'merge-'));
  const files = { HEAD: ours, base, other: theirs };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const { stdout } = spawnSync('git', ['merge-file', '-p', ...flags, ...Object.keys(files)], {
    cwd,
    encoding: 'utf8',
  });
  rmSync(cwd, { recursive: true });
  return stdout;
}
