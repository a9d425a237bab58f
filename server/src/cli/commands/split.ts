import { InvalidArgumentError, type Command } from 'commander';
import { split, type SplitOptions } from '../../api';
import { plural } from '../../base/language';
import { say } from '../messages';
import { run } from '../run';

const UNITS: Readonly<Record<string, number>> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

function parseAmount(written: string): number {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?)b?$/i.exec(written) ?? [];
  const amount = Math.floor(Number(number) * UNITS[unit.toLowerCase()]);
  if (amount >= 1) return amount;
  throw new InvalidArgumentError('It must be a positive number, such as 50000, 50k or 5M.');
}

export function register(program: Command): void {
  program
    .command('split')
    .description('cut a corpus into valid parts that are small enough to edit')
    .argument('<file>', 'a corpus file, plain or gzipped; or - for standard input')
    .requiredOption('-o, --output <folder>', 'the folder to write the parts to')
    .option('--max-bytes <n>', 'the largest size of a part (default: 10M)', parseAmount)
    .option('--max-lines <n>', 'the most lines in a part (default: 150k)', parseAmount)
    .option('--break-relations', 'cut a CCL document even if it has relations')
    .action(async (file: string, flags: SplitOptions) => {
      const { length } = await run(split, file, flags);
      say(`Wrote ${plural(length, '{0} part', '{0} parts')} to ${flags.output}.`);
    });
}
