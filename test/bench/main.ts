/** `npm run bench [-- NAME...]`. docs/benchmarks.md holds the figures. */
import { requirePrograms } from '../../scripts/support/programs';
import { needsShared } from '../support/shared';
import { benchSmallCorpora, benchStarter, benchTraining } from './accuracy';
import { benchEditor } from './editor';
import { benchSpeed } from './speed';

const BENCHMARKS: Record<string, () => unknown> = {
  starter: benchStarter,
  training: benchTraining,
  small: benchSmallCorpora,
  speed: benchSpeed,
  editor: benchEditor,
};

async function main(asked: readonly string[]) {
  if (needsShared.skip) return console.log(`Skipped: ${needsShared.skip}.`);
  await requirePrograms({ time: 'time', mbt: 'mbt' });
  const names = Object.keys(BENCHMARKS);
  if (asked.some((name) => !names.includes(name)))
    throw new Error(`The benchmarks are: ${names.join(', ')}.`);
  for (const name of asked.length > 0 ? asked : names) {
    console.log(`\n== ${name}`);
    await BENCHMARKS[name]();
  }
}

void main(process.argv.slice(2));
