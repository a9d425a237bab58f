import { InvalidArgumentError, Option, type Command } from 'commander';
import { FORMATS } from '../corpus/formats';

/** Options that several commands take. */

export const JSON_LINES = 'json';
export const FILES_HELP = 'corpus files, plain or gzipped; folders of them; or - for standard input';

const FORMAT_NAMES = FORMATS.map(({ name }) => name);

/** Adds `--from` and `--encoding`, which give the `ReadOptions` of `openCorpus`. */
export function addReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--from <format>', 'the format of the input, if not detected').choices(FORMAT_NAMES),
    )
    .option('--encoding <name>', 'the encoding of the input, if not detected');
}

export function wholeNumberFrom(least: number): (written: string) => number {
  return (written) => {
    if (/^\d{1,4}$/.test(written) && Number(written) >= least) return Number(written);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

/** An upper bound, which every command takes and keeps to. */
export function jobsOption(): Option {
  return new Option('--jobs <n>', 'the most threads to work on').argParser(wholeNumberFrom(1));
}

export function modelOption(): Option {
  return new Option('-m, --model <file>', 'the model to use in place of the starter model');
}

export interface ModelOptions {
  readonly model?: string;
  readonly dictionary?: readonly string[];
}

export function dictionaryOption(): Option {
  return new Option(
    '--dictionary <file>',
    "a dictionary of your own to add to the model's; may be repeated",
  ).argParser((file, earlier: string[] = []) => [...earlier, file]);
}

export function targetOption(): Option {
  return new Option('--to <format>', 'the format to write').choices([
    ...FORMATS.filter(({ importedAs }) => !importedAs).map(({ name }) => name),
    JSON_LINES,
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
