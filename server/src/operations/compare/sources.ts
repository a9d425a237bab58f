import { resolve, sep } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { openBytes } from '../../corpus/byte-source';
import { listCorpusFiles } from '../../corpus/corpus-files';
import { identify } from '../../corpus/identify';
import { inOneLayer, inputOf, surveyInputs, type Input } from '../../corpus/reader';
import { CorpusSource, STANDARD_INPUT, type ReadOptions } from '../../corpus/source';
import { Reporter } from '../../tasks/reporter';
import { committedBytes } from './git';

export interface ComparisonRequest {
  /** One for each annotator. A lone folder stands for its files. */
  readonly files: readonly string[];
  /** Whether the one file is compared with its last commit. */
  readonly head?: boolean;
  readonly read?: ReadOptions;
  readonly merges?: boolean;
}

/** The work of one annotator: a file, or the files of a folder. */
export interface Source {
  readonly name: string;
  readonly path: string;
  readonly inputs: readonly Input[];
}

const HEAD = 'HEAD';

/** What tells the paths apart: `anna` and `piotr` for anna/1.xml and piotr/1.xml. It names no folder above them. */
export function annotatorNames(paths: readonly string[]): string[] {
  const parts = paths.map((path) => (path === STANDARD_INPUT ? ['stdin'] : resolve(path).split(sep)));
  const allShare = (at: number): boolean =>
    parts.every((own) => own.length > 1 && own.at(at) === parts[0].at(at));
  while (allShare(0)) for (const own of parts) own.shift();
  while (allShare(-1)) for (const own of parts) own.pop();
  const lastParts = parts.map((own) => own[own.length - 1]);
  const stems = lastParts.map((name) => name.replace(/(?<=.)\.\w+(\.gz)?$/, ''));
  const tails = parts.map((own) => own.slice(-2).join('/'));
  return (
    [stems, lastParts, tails].find((names) => new Set(names).size === names.length) ??
    stems.map((stem, index) => `${stem} (${index + 1})`)
  );
}

async function committed(path: string, read: ReadOptions): Promise<Source> {
  const name = `${HEAD}:${path}`;
  const bytes = await openBytes(name, await committedBytes(path));
  const identity = await identify(bytes, read);
  const { format } = identity;
  if (!format) throw new InputError(t('The last commit of {0} is in no format that Disamb knows.', path));
  return { name: HEAD, path: name, inputs: [inputOf(new CorpusSource(name, format, bytes, identity), name)] };
}

/** Looks at every file before any is read. CoNLL-U with no XPOS at all is compared by UPOS and FEATS. */
export async function surveySources(
  { files, head, read = {} }: ComparisonRequest,
  reporter: Reporter,
): Promise<Source[]> {
  const paths = files.length === 1 ? await listCorpusFiles(files, {}, reporter) : files;
  if (head && (paths.length !== 1 || paths[0] === STANDARD_INPUT))
    throw new InputError(t('Name just one file to compare with HEAD.'));
  if (!head && paths.length < 2) throw new InputError(t('Name two or more annotations of one text.'));
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1)
    throw new InputError(t('Only one of the files can be standard input.'));

  const sources: Source[] = [];
  for (const [index, name] of annotatorNames(paths).entries())
    sources.push({ name, path: paths[index], inputs: await surveyInputs([paths[index]], read, reporter) });
  if (head) sources.push(await committed(paths[0], read));
  const all = inOneLayer(
    sources.flatMap(({ inputs }) => inputs),
    undefined,
    reporter,
  );
  return sources.map((own) => ({ ...own, inputs: all.splice(0, own.inputs.length) }));
}
