import { realpath, stat } from 'node:fs/promises';
import { basename, extname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../base/errors';
import type { Format } from '../../corpus/format';
import { formatNamed } from '../../corpus/formats';
import { xces } from '../../corpus/formats/xces';
import type { Input } from '../../corpus/reader';
import { openCorpus, STANDARD_INPUT, type CorpusSource, type ReadOptions } from '../../corpus/source';
import { fileIdentity, isAmong } from '../output';
import { JSON_LINES, jsonLinesWriter } from './json-lines';

export type Target = Pick<
  Format,
  | 'title'
  | 'extension'
  | 'concatenates'
  | 'holdsReadingLists'
  | 'holdsLattices'
  | 'holdsMultiwords'
  | 'holdsColumns'
  | 'listSeparator'
  | 'holdsRejections'
  | 'writer'
>;

/** One file to write, or a stream, and what goes into it. */
export interface Job {
  readonly inputs: readonly Input[];
  readonly output: string | undefined;
  readonly target: Target;
  /** True when the inputs' own text goes out, with edits. Otherwise their sentences are written anew. */
  readonly keepsText: boolean;
  readonly gzip: boolean;
}

const JSON_TARGET: Target = {
  title: 'JSON',
  extension: '.jsonl',
  concatenates: true,
  holdsReadingLists: true,
  holdsMultiwords: true,
  holdsRejections: true,
  writer: jsonLinesWriter,
};

/** What a file is written as when no format is asked for: its own, if that can be written and can hold readings. */
function ownTarget(format: Format): Format {
  return format.isRunningText ? xces : format.importedAs ? formatNamed(format.importedAs) : format;
}

function targetFor(inputs: readonly Input[], to: string | undefined): Target {
  if (to === JSON_LINES) return JSON_TARGET;
  if (to !== undefined) return inputs[0].format.name === to ? inputs[0].format : formatNamed(to);
  const other = inputs.find(({ format }) => ownTarget(format) !== ownTarget(inputs[0].format));
  if (!other) return ownTarget(inputs[0].format);
  const [first] = inputs;
  const difference =
    first.format.name === other.format.name && first.format.layout !== other.format.layout
      ? `${first.path} and ${other.path} have different columns`
      : `${first.path} is ${first.format.title} and ${other.path} is ${other.format.title}`;
  throw new InputError(`${difference}. Give a folder with -o, or one format with --to.`);
}

function jobFor(inputs: readonly Input[], output: string | undefined, target: Target): Job {
  const keepsText =
    inputs.every(({ format }) => format === target) && (inputs.length === 1 || target.concatenates);
  const keepsName = inputs.length === 1 && basename(output ?? '') === basename(inputs[0].path);
  return {
    inputs,
    output,
    target,
    keepsText,
    gzip: keepsName ? inputs[0].gzipped : /\.gz$/i.test(output ?? ''),
  };
}

function jobInFolder(input: Input, folder: string, to: string | undefined): Job {
  const { path, argument, format } = input;
  if (path === STANDARD_INPUT)
    throw new InputError(`Standard input has no name to take in the folder ${folder}.`);
  const target = targetFor([input], to);
  const name = path === argument ? basename(path) : relative(argument, path);
  const renamed = name.replace(/(?:\.(?!gz$)\w+)?(\.gz)?$/i, `${target.extension}$1`);
  return jobFor([input], join(folder, target === format ? name : renamed), target);
}

async function meansFolder(output: string, inputs: readonly Input[]): Promise<boolean> {
  const existing = await stat(output).catch(() => undefined);
  if (existing) return existing.isDirectory();
  const areSeveral = inputs.length > 1 || inputs[0].path !== inputs[0].argument;
  return output.endsWith('/') || output.endsWith(sep) || (areSeveral && extname(output) === '');
}

/** Whether a job replaces a file by that file's own edited text. */
export function isInPlace({ inputs, output, keepsText }: Job): boolean {
  return output !== undefined && keepsText && inputs.length === 1 && isAmong(output, [inputs[0].path]);
}

function startOf(source: CorpusSource): string {
  return source
    .sample()
    .map(({ text }) => text)
    .join('');
}

/** A pipe does not tell where its text is from, so in `cat f | disamb convert - -o f` only the text gives `f` away. */
async function isPipedIn({ inputs, output, keepsText }: Job, options: ReadOptions): Promise<boolean> {
  const pipes = inputs.filter(({ size }) => size === undefined);
  if (output === undefined || pipes.length === 0 || (keepsText && inputs.length === 1)) return false;
  const existing =
    fileIdentity(resolve(output)) && (await openCorpus(resolve(output), options).catch(() => undefined));
  if (!existing) return false;
  existing.close();
  const start = startOf(existing);
  for (const pipe of pipes) if (start !== '' && startOf(await pipe.open()) === start) return true;
  return false;
}

/** An input may be replaced only by its own edited text, since nothing else is sure to hold all that it has. */
async function refuseOverwrites(jobs: readonly Job[], options: ReadOptions): Promise<void> {
  const sources = new Set(
    jobs.flatMap(({ inputs }) => inputs.flatMap(({ path }) => fileIdentity(path) ?? [])),
  );
  const writers = new Map<string, Input>();
  for (const job of jobs) {
    const { inputs, output } = job;
    if (output === undefined) continue;
    const place = await realpath(output).catch(() => resolve(output));
    const rival = writers.get(place);
    if (rival)
      throw new InputError(`Both ${rival.path} and ${inputs[0].path} would be written to ${output}.`);
    writers.set(place, inputs[0]);
    if (sources.has(fileIdentity(place) ?? '') ? !isInPlace(job) : await isPipedIn(job, options))
      throw new InputError(`${output} is an input, and replacing it could lose data. Give -o another path.`);
  }
}

/** The name of an output does not choose its format, which would surprise whoever wrote `-o out.conllu`. */
export function extensionNote({ inputs, output = '', target }: Job): string | undefined {
  const ending = (path: string): string => extname(path.replace(/\.gz$/i, '')).toLowerCase();
  const written = ending(output);
  if (written === target.extension || written === ending(inputs[0].path)) return undefined;
  const namesFormat = ['.xml', '.conllu', '.plain', '.dag', '.cg', '.vert', '.json', '.jsonl'].includes(
    written,
  );
  return namesFormat ? `${output} is written as ${target.title}. Use --to for another format.` : undefined;
}

/** Works out from the options `output` and `to` what is written where. */
export async function planJobs(
  inputs: readonly Input[],
  path: string | undefined,
  to: string | undefined,
  options: ReadOptions,
): Promise<Job[]> {
  const jobs =
    path !== undefined && (await meansFolder(path, inputs))
      ? inputs.map((input) => jobInFolder(input, path, to))
      : [jobFor(inputs, path, targetFor(inputs, to))];
  await refuseOverwrites(jobs, options);
  return jobs;
}
