import { statSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { formats } from '../api';
import { say } from './messages';

/** Options that several commands take. */

export const FILES_HELP = 'corpus files, plain or gzipped; folders of them; or - for standard input';

const FORMAT_NAMES = formats.map(({ name }) => name);

/** Every command that reads a corpus takes these. It keeps to `--jobs` as an upper bound. */
export function addCorpusOptions(command: Command): void {
  command
    .addOption(
      new Option('--from <format>', 'the format of the input, if not detected').choices(FORMAT_NAMES),
    )
    .option('--encoding <name>', 'the encoding of the input, if not detected')
    .option('--columns <list>', 'the columns of a vertical file, if not inferred: form,lemma,-,tag')
    .option('--jobs <n>', 'the most threads to work on', wholeNumberFrom(1));
}

export function wholeNumberFrom(least: number, most = 9999): (written: string) => number {
  return (written) => {
    if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= most) return Number(written);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

/** A file that happens to be named `starter` is not passed over for the starter model. */
export function parseModelName(name: string): string {
  if (name !== 'starter' || !statSync(name, { throwIfNoEntry: false })?.isFile()) return name;
  say('note: This folder has a file named "starter", which is used in place of the starter model.');
  return `./${name}`;
}

export function modelOption(description = 'the model to use (default: starter)'): Option {
  return new Option('-m, --model <file|starter>', description).argParser(parseModelName);
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function rulesOption(): Option {
  return new Option(
    '--rules <file|polish>',
    'report choices that these JOSKIPI or WCCL rules forbid; may be repeated',
  ).argParser(repeated);
}

export function dictionaryOption(): Option {
  return new Option(
    '--dictionary <file>',
    "a dictionary of your own to add to the model's; may be repeated",
  ).argParser(repeated);
}

export function targetOption(): Option {
  return new Option('--to <format>', 'the format to write').choices([
    ...formats.filter(({ writable }) => writable).map(({ name }) => name),
    'json',
  ]);
}

/** Adds `--output` and `--skip-broken`, for commands that write a corpus. */
export function addWriteOptions(command: Command): Command {
  return command
    .option('-o, --output <path>', 'the file or folder to write, in place of standard output')
    .option('--skip-broken', 'when converting, leave broken sentences out and go on');
}

export function parseProbability(written: string): number {
  const value = written.trim() === '' ? NaN : Number(written);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1, such as 0.95.');
}
