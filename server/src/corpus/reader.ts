import { t } from '@vscode/l10n';
import { sum } from '../base/collections';
import { plural } from '../base/language';
import { Tagset } from '../tagset/tagset';
import { Reporter } from '../tasks/reporter';
import type { SourceSentence } from './block';
import { listCorpusFiles } from './corpus-files';
import type { Format } from './format';
import type { ReadOptions } from './identify';
import type { PlacedBlock } from './position';
import { ProblemLog } from './problem-log';
import { openWithTags } from './sampling';
import { CorpusSource, openCorpus } from './source';
import { inLayer, tagLayersOf, wantsUniversal, type TagLayers } from './tag-layers';

/** A corpus file whose start has been looked at, and that waits to be read. */
export interface Input {
  readonly path: string;
  /** The argument that led to it: its own path, or a folder above it. */
  readonly argument: string;
  readonly format: Format;
  readonly layers: TagLayers;
  readonly gzipped: boolean;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  open(): Promise<CorpusSource>;
}

export interface SurveyOptions extends ReadOptions {
  /** Spares the search for a file's first tags, where its tagset does not matter. */
  readonly ignoresTags?: boolean;
  /** Sees the start of each file. It may refuse the file by throwing, or settle the layer that it is read in. */
  readonly admit?: (source: CorpusSource) => void;
}

/** Without `reopen`, as for a pipe, the source itself is read. */
export function inputOf(
  source: CorpusSource,
  path: string,
  argument = path,
  reopen = (): Promise<CorpusSource> => Promise.resolve(source),
): Input {
  const { format, gzipped, size } = source;
  const open = async (): Promise<CorpusSource> => (await reopen()).reinterpret(format);
  return { path, argument, format, layers: tagLayersOf(source), gzipped, size, open };
}

/** Looks at the start of every file, so that one which is refused stops the operation before any work. */
export async function surveyInputs(
  paths: readonly string[],
  options: SurveyOptions,
  reporter: Reporter,
): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  const pipes: CorpusSource[] = [];
  const open = options.ignoresTags ? openCorpus : openWithTags;
  try {
    for (const argument of paths) {
      // An editor's text may have no file yet.
      for (const path of options.unsaved?.has(argument)
        ? [argument]
        : await listCorpusFiles([argument], options, reporter)) {
        reporter.signal?.throwIfAborted();
        if (inputs.has(path)) continue;
        const source = await open(path, options);
        // A pipe cannot be opened again. Files can, and may be too many to keep open.
        const isPipe = source.size === undefined;
        if (isPipe) pipes.push(source);
        else source.close();
        if (source.notice) reporter.note(t('{0} Use --encoding if that is wrong.', source.notice));
        const guess = source.format.notice?.();
        if (guess) reporter.note(t('{0} Use --columns if that is wrong.', `${source.name}: ${guess}`));
        options.admit?.(source);
        inputs.set(path, inputOf(source, path, argument, isPipe ? undefined : () => open(path, options)));
      }
    }
  } catch (error) {
    for (const source of pipes) source.close();
    throw error;
  }
  return [...inputs.values()];
}

export function inputInLayer(input: Input, universal: boolean): Input {
  const format = inLayer(input.format, universal);
  return { ...input, format, open: async () => (await input.open()).reinterpret(format) };
}

/** Puts files whose tags are learned or compared together in the same layer. */
export function inOneLayer(
  inputs: readonly Input[],
  tagset: Tagset | undefined,
  reporter: Reporter,
): Input[] {
  const universal = wantsUniversal(
    tagset,
    inputs.map(({ layers }) => layers),
  );
  for (const { path, layers } of tagset ? [] : inputs) {
    if (universal && layers.own && !layers.universal)
      reporter.warn(t('{0} has no UPOS, which other files have, so its tags are not used.', path));
    if (!universal && layers.universal && !layers.own)
      reporter.warn(t('{0} has no XPOS, which other files have, so its UPOS and FEATS are not used.', path));
  }
  return inputs.map((input) => inputInLayer(input, universal));
}

/** A block on its way through a reader. */
export interface ReadBlock {
  readonly source: CorpusSource;
  readonly placed: PlacedBlock;
  /** Missing if the block has none, or a broken one. */
  readonly sentence: SourceSentence | undefined;
  /** Of its sentence in its file, from 1. Broken sentences count too. */
  readonly number: number;
}

/** Reads files one after another, reports how much of them all is read, and stops when the reporter is aborted. */
export class CorpusReader {
  private readonly total: number;
  private finished = 0;

  constructor(
    private readonly inputs: readonly Input[],
    private readonly reporter: Reporter,
  ) {
    this.total = sum(inputs.map(({ size = 0 }) => size));
  }

  /** One file's blocks, for an operation that deals with syntax problems itself. */
  async *batchesOf(source: CorpusSource): AsyncIterable<PlacedBlock[]> {
    const { reporter } = this;
    let isEmpty = true;
    for await (const batch of source.blocks()) {
      reporter.signal?.throwIfAborted();
      isEmpty &&= batch.every(({ block }) =>
        source.format.isRunningText ? block.text.trim() === '' : !block.sentence,
      );
      yield batch;
      if (source.size) reporter.progress((this.finished + source.bytesRead) / this.total, source.name);
    }
    reporter.signal?.throwIfAborted();
    this.finished += source.size ?? 0;
    if (isEmpty) reporter.note(t('{0} has no sentences.', source.name));
  }

  /** The blocks of all the files, or of some. Syntax problems are reported, and broken sentences left out. */
  async *blocks(inputs = this.inputs): AsyncGenerator<ReadBlock, undefined> {
    const problems = new ProblemLog(this.reporter);
    for (const input of inputs) {
      const source = await input.open();
      let number = 0;
      for await (const batch of this.batchesOf(source)) {
        for (const placed of batch) {
          const { sentence, broken } = placed.block;
          problems.take(source.name, placed);
          if (sentence) number++;
          yield { source, placed, sentence: broken ? undefined : sentence, number };
        }
      }
    }
    problems.finish();
    const broken = problems.brokenSentences;
    if (broken > 0)
      this.reporter.warn(plural(broken, '{0} broken sentence left out.', '{0} broken sentences left out.'));
    return undefined;
  }
}
