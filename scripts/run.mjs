// Every npm script starts here: `node scripts/run.mjs TASK [ARGUMENT...]`.
// Plain JavaScript with no imports from npm, because on a fresh clone nothing is installed yet.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const PARENT = process.ppid;

const TASKS = {
  build: 'scripts/build.ts',
  package: 'scripts/package.ts',
  start: 'scripts/start.ts',
  test: 'scripts/test.ts',
  bench: 'test/bench/main.ts',
  'train-starter': 'scripts/train-starter.ts',
  screenshots: 'scripts/screenshots.ts',
};

function readJson(...parts) {
  const path = join(ROOT, ...parts);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

function dependenciesAreCurrent() {
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional }]) =>
      folder === '' || optional || readJson(folder, 'package.json')?.version === version,
  );
}

/** Ends this process too if the command fails. */
async function run(command, args, options) {
  const child = spawn(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const forward = (signal) => child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  // npm's signals stop at the shell between it and us, so being orphaned counts as one.
  const watch = setInterval(() => process.ppid !== PARENT && forward('SIGTERM'), 1000);
  const [status] = await once(child, 'exit');
  clearInterval(watch);
  for (const signal of signals) process.off(signal, forward);
  if (status !== 0) process.exit(status ?? 1);
}

function runTask(name, args = []) {
  return run(process.execPath, ['--import', 'tsx', TASKS[name], ...args]);
}

const [task, ...args] = process.argv.slice(2);
if (!Object.hasOwn(TASKS, task)) {
  console.error(`Usage: node scripts/run.mjs ${Object.keys(TASKS).join('|')}`);
  process.exit(2);
}
if (!dependenciesAreCurrent()) {
  // Without --ignore-scripts, `prepare` would bring us back here. The other flags undo what an outer
  // `npm install --global` or `npm pack --dry-run` passes down, and its standard output stays its own.
  const flags = [
    '--ignore-scripts',
    '--include=dev',
    '--no-global',
    '--no-dry-run',
    '--no-audit',
    '--no-fund',
  ];
  await run('npm', ['ci', ...flags], { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
}
if (task !== 'build') await runTask('build', ['--no-types']);
await runTask(task, args);
