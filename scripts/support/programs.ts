import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { LONG_DEADLINE_MS, withDeadline } from './deadline';
import { atExit, ROOT } from './task';

export const isRoot = process.getuid?.() === 0;

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

interface Outcome {
  succeeded: boolean;
  stdout: string;
  stderr: string;
}

async function execute(command: string, args: string[], options: SpawnOptions): Promise<Outcome> {
  // On Windows npm and VS Code's command line are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  const quote = (word: string): string => (shell && word.includes(' ') ? `"${word}"` : word);
  const child = spawn(quote(command), args.map(quote), { cwd: ROOT, shell, ...options });
  const kill = atExit(() => child.kill());
  let stdout = '';
  let stderr = '';
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const [status] = await withDeadline(
    [command, ...args].join(' '),
    once(child, 'close'),
    LONG_DEADLINE_MS,
  ).finally(kill);
  return { succeeded: status === 0, stdout, stderr };
}

/** Runs a command quietly and returns its standard output. If it fails, the error holds all that it said. */
export async function run(command: string, args: string[], options: SpawnOptions = {}): Promise<string> {
  const { succeeded, stdout, stderr } = await execute(command, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  if (!succeeded) throw new Error(`${[command, ...args].join(' ')} failed:\n${stdout}${stderr}`.trimEnd());
  return stdout;
}

/** Runs a command on our terminal, and tells whether it succeeded. */
export async function runAloud(command: string, args: string[]): Promise<boolean> {
  return (await execute(command, args, { stdio: 'inherit' })).succeeded;
}

/** Makes sure that programs are on the PATH, given as `{ program: 'its Debian package' }`. */
export async function requirePrograms(packageOf: Record<string, string>): Promise<void> {
  const missing = Object.keys(packageOf).filter((program) => !findProgram(program));
  if (missing.length === 0) return;
  const packages = missing.map((program) => packageOf[program]);
  if (!isRoot || !findProgram('apt-get')) {
    throw new Error(
      `Please install ${missing.join(', ')}. On Debian: sudo apt-get install ${packages.join(' ')}`,
    );
  }
  console.error(`Installing ${packages.join(', ')} with apt`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  await updateAptLists([]);
  await run('apt-get', ['install', '--yes', '--no-install-recommends', ...packages], { env });
}

/** One broken source fails the update but rarely matters, so the command that follows gives the verdict. */
export async function updateAptLists(options: string[]): Promise<void> {
  await execute('apt-get', [...options, 'update'], { stdio: 'ignore' });
}
