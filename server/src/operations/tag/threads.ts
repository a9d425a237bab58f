import { availableParallelism } from 'node:os';
import { t } from '@vscode/l10n';
import { InputError, WorkerError } from '../../base/errors';
import type { Treebank } from '../../columns/treebank';
import { formatWith, keyOf, type FormatKey } from '../../corpus/formats';
import type { CorpusSource } from '../../corpus/source';
import { parseBlock } from '../../corpus/parse';
import { mappedTo } from '../../model/fit';
import { modelHash, type Model } from '../../model/model';
import { loadModel } from '../../model/model-file';
import { forFile } from '../../model/themes';
import { builtinTagset } from '../../tagset/builtin';
import { Tagset } from '../../tagset/tagset';
import { WorkerPool } from '../../tasks/pool';
import { Reporter } from '../../tasks/reporter';
import { defineTask } from '../../tasks/task';
import { WorkerThread } from '../../tasks/thread';
import { transformBlock, type FileAnnotator, type Transform, type Transformed } from '../rewrite/transform';
import { tagger, type FileColumns, type TagOptions } from './tagger';

/** Blocks of one file, with what a thread needs to read and tag them just as the main one would. */
interface Batch {
  readonly file: string;
  readonly format: FormatKey;
  readonly columns: FileColumns | undefined;
  /** The file's tagset, to which the model's tags may be mapped. */
  readonly tagset: string;
  /** Tells whether the model's file has been replaced since the main thread read it. */
  readonly modelHash: number;
  readonly texts: readonly string[];
  readonly transforms: readonly Transform[];
}

const tagBatch = defineTask('tag', ({ treebank, ...options }: TagOptions & { treebank: Treebank }) => {
  const loading = loadModel(options);
  return async (batch: Batch) => {
    const own = forFile(await loading, batch.file);
    const model =
      batch.tagset === own.tagset.name ? own : mappedTo(own, builtinTagset(batch.tagset) as Tagset);
    if (modelHash(model) !== batch.modelHash) throw new InputError('The model has been replaced.');
    const format = formatWith(batch.format);
    const annotator = tagger(model, options, format, batch.columns, treebank);
    return batch.texts.map((text, at) =>
      transformBlock(parseBlock(format, text), batch.transforms[at], annotator),
    );
  };
});

/** Each thread has a model of its own, and the main one must keep up with them all. */
const MOST_BY_DEFAULT = 6;
/** A thread takes a while to start, so by default input is large from this size, or once it has taken this long. */
const LARGE_BYTES = 2 ** 21;
const LONG_MS = 700;
/** A thread must not run dry while the main one is busy with a batch of its own. */
const BATCHES_IN_HAND = 4;

/** The threads that tag beside the main one. */
export class TaggingThreads {
  private readonly pool: WorkerPool<Batch, Transformed[]>;
  private readonly largeFrom: number;
  private hasFailed = false;

  constructor(
    options: TagOptions,
    treebank: () => Treebank,
    private readonly reporter: Reporter,
  ) {
    // Each thread would read the user's dictionaries again, which may take long.
    const threads =
      options.jobs ?? (options.dictionary ? 1 : Math.min(availableParallelism(), MOST_BY_DEFAULT));
    const setup = (): TagOptions & { treebank: Treebank } => ({
      ...options,
      output: undefined,
      treebank: treebank(),
    });
    this.pool = new WorkerPool(() => new WorkerThread(tagBatch, setup()), threads - 1, BATCHES_IN_HAND);
    this.largeFrom = options.jobs === undefined ? performance.now() + LONG_MS : 0;
  }

  delegateFor(
    { name: file, format: own, size = 0 }: CorpusSource,
    model: Model,
    columns: FileColumns | undefined,
  ): FileAnnotator['delegate'] {
    const known = {
      file,
      format: keyOf(own),
      columns,
      tagset: model.tagset.name,
      modelHash: modelHash(model),
    };
    // A thread has nothing to work beside in a file of one batch.
    let batches = 0;
    return (texts, transforms) => {
      const isLarge = size >= LARGE_BYTES || (batches++ > 0 && performance.now() >= this.largeFrom);
      if (!isLarge || texts.length <= 1 || this.hasFailed || !this.pool.hasRoom) return undefined;
      return this.pool.run({ ...known, texts, transforms }).catch((error: unknown) => this.giveUp(error));
    };
  }

  /** The main thread then does the batch itself. If the input has an error, it reports that with its place. */
  private giveUp(error: unknown): undefined {
    if (error instanceof WorkerError && !this.hasFailed)
      this.reporter.warn(`${error.message}\n${t('Tagging goes on in one thread, with the same result.')}`);
    this.hasFailed = true;
    return undefined;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
