import { t } from '@vscode/l10n';
import type { ReportProgress, Tell } from '../tasks/reporter';
import type { Format } from './format';
import { text } from './formats/text';
import { openWithTags } from './sampling';
import { listCorpusFiles, openCorpus, type CorpusSource, type PlacedBlock, type ReadOptions } from './source';

/** A corpus file that has been looked at, and waits to be read. */
export interface Input {
  readonly path: string;
  /** The argument that led to it: its own path, or a folder above it. */
  readonly argument: string;
  readonly format: Format;
  readonly gzipped: boolean;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  open(): Promise<CorpusSource>;
}

/** Looks at the start of every input, so that a file which `admit` or reading refuses stops all before any work. */
export async function surveyInputs(
  paths: readonly string[],
  options: ReadOptions,
  tell: Tell,
  admit?: (source: CorpusSource) => void,
): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  const held: CorpusSource[] = [];
  const openSource = admit ? openWithTags : openCorpus;
  try {
    for (const argument of paths) {
      for (const path of await listCorpusFiles([argument], options)) {
        if (inputs.has(path)) continue;
        const source = await openSource(path, options);
        const { gzipped, size, notice } = source;
        // A pipe cannot be opened again. Files can, and may be too many to keep open.
        if (size === undefined) held.push(source);
        else source.close();
        if (notice) tell(t('{0} Use --encoding if that is wrong.', notice), 'note');
        admit?.(source);
        // Admitting the file may have settled how it is read.
        const { format } = source;
        const open = async (): Promise<CorpusSource> =>
          size === undefined ? source : (await openSource(path, options)).reinterpret(format);
        inputs.set(path, { path, argument, format, gzipped, size, open });
      }
    }
  } catch (error) {
    for (const source of held) source.close();
    throw error;
  }
  return [...inputs.values()];
}

/** Reads inputs one after another, and reports how much of them all is read. */
export class InputReader {
  private readonly total: number;
  private finished = 0;

  constructor(
    inputs: readonly Input[],
    private readonly report: ReportProgress,
    private readonly tell: Tell,
  ) {
    this.total = inputs.reduce((sum, { size }) => sum + (size ?? 0), 0);
  }

  async *batchesOf(source: CorpusSource): AsyncIterable<PlacedBlock[]> {
    let isEmpty = true;
    for await (const batch of source.blocks()) {
      isEmpty &&= batch.every(({ block }) =>
        source.format === text ? block.text.trim() === '' : !block.sentence,
      );
      yield batch;
      if (source.size) this.report((this.finished + source.bytesRead) / this.total, source.name);
    }
    this.finished += source.size ?? 0;
    if (isEmpty) this.tell(t('{0} has no sentences.', source.name), 'note');
  }
}
