import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { percent } from '../../common/numbers';
import { ROOT } from '../support/shared';
import { corpus, disamb, evaluate, formsOnly, SCRATCH, sentencesOf } from './measure';

/** Each row is a training configuration in test/bench/configurations, by its name. */
const CONFIGURATIONS = join(ROOT, 'test', 'bench', 'configurations');

const TIMED_SENTENCES = 7000;

/** Tokens a second for the whole process, on the forms of nkjp-dev and the start of nkjp-train. */
export async function taggingSpeed(model: string) {
  const text = [
    ...(await sentencesOf('nkjp-dev')),
    ...(await sentencesOf('nkjp-train')).slice(0, TIMED_SENTENCES),
  ];
  writeFileSync(join(SCRATCH, 'timed'), formsOnly('conllu', text));
  const tokens = text.reduce((count, sentence) => count + sentence.tokens.length, 0);
  return 100 * Math.round(tokens / disamb('tag', 'timed', '-m', model, '--jobs', '1').seconds / 100);
}

async function row(name: string) {
  const model = `${name}.model`;
  const training = disamb(
    'train',
    corpus('nkjp-train'),
    '-o',
    model,
    '--config',
    join(CONFIGURATIONS, `${name}.json`),
  );
  const { accuracy } = evaluate('nkjp-dev', '-m', model);
  const cells = [
    `\`${name}\``,
    percent(accuracy.tag),
    percent(accuracy.class),
    `${training.cpuSeconds.toFixed(0)} s`,
    `${(training.megabytes / 1024).toFixed(1)} GB`,
    (await taggingSpeed(model)).toLocaleString('en'),
    `${(statSync(join(SCRATCH, model)).size / 2 ** 20).toFixed(1)} MB`,
  ];
  return `| ${cells.join(' | ')} |`;
}

/** `DISAMB_BENCH_ROWS=a,b` measures just those. */
export async function benchTaggers() {
  const names =
    process.env.DISAMB_BENCH_ROWS?.split(',') ??
    readdirSync(CONFIGURATIONS).map((file) => basename(file, '.json'));
  console.log(
    '| Configuration | Full tag | Class | Training | Memory | Tokens/s | Model |\n| - | - | - | - | - | - | - |',
  );
  for (const name of names) console.log(await row(name));
}
