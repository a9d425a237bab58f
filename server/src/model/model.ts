import { hashText } from '../base/hash';
import type { ColumnMapper } from '../columns/mapper';
import type { Token } from '../corpus/token';
import type { ParsedReading } from '../morphology/dictionary';
import type { SegmenterData } from './segmenter';
import type { Tagset } from '../tagset/tagset';
import type { ModelInfo } from './info';
import type { Prediction, PredictionMode } from './prediction';

/** What is known of a language: a model's lexicon, or the words of another text. */
export interface Vocabulary {
  /** Distinct words in lower case. A few thousand are enough. */
  words(): readonly string[];
  knows(word: string): boolean;
}

/** A trained model, ready to tag sentences. */
export interface Model {
  readonly info: ModelInfo;
  /** The tagset of the tags that it takes and gives. */
  readonly tagset: Tagset;
  /** Gives the other columns of CoNLL-U for a reading, if the model knows them. */
  readonly columns?: ColumnMapper;
  /** Tells its language from others. Without one, any text is taken to be in its language. */
  readonly vocabulary?: Vocabulary;
  /** What it has learned about tokens and sentences. Without that, the rules find them. */
  readonly segmenter?: SegmenterData;
  /** The confidence from which suggestions were right with this precision on held-out text. */
  threshold(precision?: number): number;
  /** What the dictionaries, the lexicon and the guesser have for a form, likeliest first. */
  readingsOf(form: string, initial?: boolean): ParsedReading[];
  /** The likeliest reading out of context, for the segmenter. */
  likeliest(form: string, initial: boolean): ParsedReading;
  /** Whether a dictionary or the training corpus has the form. */
  knows(form: string): boolean;
  /** How often the training corpus had the form. */
  timesSeen(form: string): number;
  /** The model for a file's theme, where this one is split by theme and the file lies in a theme's folder. */
  forTheme?(path: string): { readonly name: string; readonly model: Model } | undefined;
  /** A long sentence is cut into windows, unless `isWindow` says that it is one of them already. */
  predict(tokens: readonly Token[], mode: PredictionMode, isWindow?: boolean): Prediction[];
  /** The indices of the tokens on the likeliest path. It costs far less than predicting their tags. */
  bestPath(tokens: readonly Token[]): number[];
}

/** A hash that tells models apart. Stored corrections hold it, so it must never change. */
export function modelHash({ info, tagset }: Model): number {
  return hashText(JSON.stringify([info, tagset.name]));
}
