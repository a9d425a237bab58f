import { execFileSync } from 'node:child_process';
import { DEADLINE_MS } from '../../scripts/support/deadline';

/** Runs git in a folder, whatever the user's own name and settings. */
export function gitIn(cwd: string) {
  return (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], {
      cwd,
      stdio: 'pipe',
      timeout: DEADLINE_MS,
    }).toString();
}
