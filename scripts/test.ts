// `npm test [-- STAGE...]`: every check and test suite, or the stages named.
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../server/src/base/errors';
import { packageVsix } from './build/vsix';
import { run, runAloud } from './support/programs';
import { ROOT, runTask } from './support/task';
import { runNodeSuite } from './test/node-suite';
import { describeTally, sum, tallyOfCheck, type Tally } from './test/tally';
import { runSuiteInVsCode } from './vscode/suite';

type Stage = () => Promise<Tally>;

function check(tool: string, ...args: string[]): Stage {
  return async () => tallyOfCheck(await runAloud('npx', ['--no', '--', tool, ...args]));
}

/** Node leaves a core free, which on two cores doubles the time. */
const ALL_CORES = availableParallelism();

function nodeSuite(name: string, concurrency = Math.max(1, ALL_CORES - 1)): Stage {
  return () => runNodeSuite(join(ROOT, 'test', name), concurrency);
}

function all(...parts: Stage[]): Stage {
  return async () => {
    const tallies: Tally[] = [];
    for (const part of parts) tallies.push(await part());
    return sum(tallies);
  };
}

async function endToEnd(): Promise<Tally> {
  const folder = join(ROOT, 'test', 'e2e');
  const vsix = await packageVsix();
  return runSuiteInVsCode({ entry: join(folder, 'index.ts'), workspace: join(folder, 'workspace'), vsix });
}

/** The commit whose models, options and JSON keys must keep working. */
const RELEASED = '75cc975';

/** The script lies beside the corpora, and builds that commit. Where either is missing, the stage is skipped. */
async function againstRelease(): Promise<Tally> {
  const script = join(ROOT, '..', 'shared', 'check-release');
  const hasCommit = await run('git', ['cat-file', '-e', RELEASED]).then(
    () => true,
    () => false,
  );
  if (!existsSync(script) || !hasCommit) return { passed: 0, failed: 0, skipped: 1 };
  return tallyOfCheck(await runAloud(process.execPath, [script, RELEASED]));
}

const STAGES: Record<string, Stage> = {
  lint: check('eslint', '--max-warnings=0', '.'),
  format: check('prettier', '--check', '.'),
  types: all(check('tsc'), check('tsc', '--project', 'client/webview')),
  unit: nodeSuite('unit', ALL_CORES),
  grammar: nodeSuite('grammar'),
  lsp: nodeSuite('lsp'),
  cli: nodeSuite('cli', ALL_CORES),
  package: nodeSuite('package'),
  release: againstRelease,
  e2e: all(endToEnd, nodeSuite('e2e')),
};

runTask(async (args) => {
  const known = Object.keys(STAGES);
  const unknown = args.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${known.join(', ')}.`);

  // Tests must neither meet the outputs that earlier trainings have cached, nor add to them.
  process.env.DISAMB_MEMBER_CACHE = join(ROOT, '.cache', 'members');
  await rm(process.env.DISAMB_MEMBER_CACHE, { recursive: true, force: true });

  const tallies: Tally[] = [];
  const lines: string[] = [];
  for (const name of args.length > 0 ? args : known) {
    console.log(`\n== ${name} ==`);
    const start = Date.now();
    const tally = await STAGES[name]().catch((error: unknown) => {
      console.error(messageOf(error));
      return tallyOfCheck(false);
    });
    const seconds = Math.round((Date.now() - start) / 1000);
    tallies.push(tally);
    lines.push(`${name.padEnd(8)} ${tally.failed > 0 ? 'FAILED' : 'ok'} (${seconds} s)`);
  }
  const total = sum(tallies);
  console.log(['', ...lines, '', describeTally(total)].join('\n'));
  process.exitCode = total.failed > 0 ? 1 : 0;
});
