import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runAloud } from '../support/programs';
import { scratchFolder } from '../support/task';
import { tallyOfRun, type Tally } from './tally';

/** The last resort against a test that hangs. In Node 20 it applies to a whole file. */
const FILE_TIMEOUT_MS = 30 * 60_000;

/** Runs every *.test.ts below the folder with node:test, `concurrency` files at a time. */
export async function runNodeSuite(folder: string, concurrency = 1): Promise<Tally> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith('.test.ts'));
  if (names.length === 0) throw new Error(`There are no tests in ${folder}.`);
  const report = join(scratchFolder(), 'report.tap');
  const succeeded = await runAloud(process.execPath, [
    ...['--import', 'tsx', '--test', `--test-timeout=${FILE_TIMEOUT_MS}`],
    `--test-concurrency=${concurrency}`,
    ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
    ...['--test-reporter=tap', `--test-reporter-destination=${report}`],
    ...names.sort().map((name) => join(folder, name)),
  ]);
  const tap = await readFile(report, 'utf8');
  const count = (kind: string): number => Number(new RegExp(`^# ${kind} (\\d+)$`, 'm').exec(tap)?.[1] ?? 0);
  const failed = count('fail') + count('cancelled');
  return tallyOfRun({ passed: count('pass'), failed, skipped: count('skipped') + count('todo') }, succeeded);
}
