import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { percent } from '../../server/src/cli/messages';
import { ROOT } from '../support/shared';
import { corpus, disamb, SCRATCH } from './measure';
import type { AccuracyReport } from '../../server/src/evaluation/accuracy';

/** Each row is a training configuration in test/bench/configurations, by its name. */
const CONFIGURATIONS = join(ROOT, 'test', 'bench', 'configurations');

function row(name: string) {
  const model = `${name}.model`;
  const training = disamb(
    'train',
    corpus('nkjp-train'),
    '-o',
    model,
    '--config',
    join(CONFIGURATIONS, `${name}.json`),
  );
  writeFileSync(join(SCRATCH, 'one.txt'), 'a');
  const start = disamb('tag', 'one.txt', '--to', 'json', '-m', model);
  const run = disamb('eval', corpus('nkjp-dev'), '--json', '-m', model);
  const { accuracy, tokens } = JSON.parse(readFileSync(join(SCRATCH, 'stdout'), 'utf8')) as AccuracyReport;
  const speed = 100 * Math.round(tokens / (run.cpuSeconds - start.cpuSeconds) / 100);
  const cells = [
    `\`${name}\``,
    percent(accuracy.tag),
    percent(accuracy.class),
    `${training.cpuSeconds.toFixed(0)} s`,
    `${(training.megabytes / 1024).toFixed(1)} GB`,
    speed.toLocaleString('en'),
    `${(statSync(join(SCRATCH, model)).size / 2 ** 20).toFixed(1)} MB`,
  ];
  return `| ${cells.join(' | ')} |`;
}

/** `DISAMB_BENCH_ROWS=a,b` measures just those. */
export function benchTaggers() {
  const names =
    process.env.DISAMB_BENCH_ROWS?.split(',') ??
    readdirSync(CONFIGURATIONS).map((file) => basename(file, '.json'));
  console.log(
    '| Configuration | Full tag | Class | Training | Memory | Tokens/s | Model |\n| - | - | - | - | - | - | - |',
  );
  for (const name of names) console.log(row(name));
}
