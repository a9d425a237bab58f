import { availableParallelism } from 'node:os';
import { bundlePath } from '../../base/resources';
import { FORMATS } from '../../corpus/formats';
import type { CorpusSource } from '../../corpus/source';
import { modelHash, type Model } from '../../model/model';
import { WorkerPool } from '../../tasks/pool';
import type { FileAnnotator, Transform, Transformed } from '../rewrite/transform';
import type { TagOptions } from './tagger';

/** Blocks of one file, with what a thread needs to read and judge them just as the main one would. */
export interface TaggingTask {
  readonly file: string;
  /** Its index among the formats, and whether it is read in that one's alternative. */
  readonly format: number;
  readonly isAlternative: boolean;
  /** Of the file, to which the model's tags may be mapped. */
  readonly tagset: string;
  /** Tells whether the model's file has been replaced since the main thread read it. */
  readonly stamp: number;
  readonly texts: readonly string[];
  readonly transforms: readonly Transform[];
}

/** Each thread has a model of its own, and the main one must keep up with them all. */
const MOST_BY_DEFAULT = 6;
/** A thread takes a while to start, so by default input is large from this size, or once it has taken this long. */
const LARGE_BYTES = 2 ** 21;
const LONG_MS = 700;
/** A thread must not run dry while the main one is busy with a batch of its own. */
const BATCHES_IN_HAND = 4;

/** The threads that tag beside the main one. */
export class TaggingThreads {
  private readonly pool: WorkerPool<TaggingTask, Transformed[]>;
  private readonly largeFrom: number;
  private hasFailed = false;

  constructor(options: TagOptions) {
    // Each thread would read the user's dictionaries again, which may take long.
    const threads =
      options.jobs ?? (options.dictionary ? 1 : Math.min(availableParallelism(), MOST_BY_DEFAULT));
    this.pool = new WorkerPool(
      bundlePath('tagging-worker.js'),
      threads - 1,
      { workerData: options },
      BATCHES_IN_HAND,
    );
    this.largeFrom = options.jobs === undefined ? performance.now() + LONG_MS : 0;
  }

  delegateFor({ name: file, format: own, size = 0 }: CorpusSource, model: Model): FileAnnotator['delegate'] {
    const format = FORMATS.findIndex((one) => one === own || one.alternative === own);
    const known = {
      file,
      format,
      isAlternative: FORMATS[format] !== own,
      tagset: model.tagset.name,
      stamp: modelHash(model),
    };
    // A thread has nothing to work beside in a file of one batch.
    let batches = 0;
    return (texts, transforms) => {
      const isLarge = size >= LARGE_BYTES || (batches++ > 0 && performance.now() >= this.largeFrom);
      if (!isLarge || texts.length <= 1 || this.hasFailed || !this.pool.hasRoom) return undefined;
      // The main thread then does the batch itself, and meets any fault with its place.
      return this.pool.run({ ...known, texts, transforms }).catch(() => void (this.hasFailed = true));
    };
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
