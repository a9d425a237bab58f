import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { sum } from '../../base/collections';
import { hashText } from '../../base/hash';
import { isDecided, type Token } from '../../corpus/token';
import { fitModel } from '../../model/fit';
import type { Model } from '../../model/model';
import { loadModel, openModel } from '../../model/model-file';
import { configFor } from '../../training/config';
import { dictionariesFor } from '../../training/corpus-dictionary';
import { LONGEST_SENTENCE, partOf, readGoldCorpus, type GoldCorpus } from '../../training/gold-corpus';
import { trainModel } from '../../training/train';
import type { AuditHost, AuditRequest } from './request';
import type { AuditedFile, AuditedSentence } from './sentences';

/** With fewer decided tokens, the starter knows more than the corpus could teach. */
const ENOUGH_TOKENS = 5000;
const FEWEST_SENTENCES = 10;
const FOLDS = 5;
/** A large corpus has enough to learn from in two thirds of it. */
const LARGE_TOKENS = 200_000;
const LARGE_FOLDS = 3;
/** This bounds the memory that training takes. */
const MOST_TRAINING_TOKENS = 400_000;
/** The share of a fold's time that goes to training. */
const TRAINING = 0.7;

/** A sentence on its main path, or a stretch of a very long one. */
export interface Piece {
  readonly sentence: AuditedSentence;
  /** The step of the sentence's path at which it starts. */
  readonly from: number;
  readonly tokens: readonly Token[];
}

/** Takes each piece once, with a model that has not seen it, if there is one. */
export type Examine = (piece: Piece, model: Model | undefined) => void;

function piecesOf(sentence: AuditedSentence): Piece[] {
  const { tokens, path } = sentence;
  return Array.from({ length: Math.ceil(path.length / LONGEST_SENTENCE) }, (_, piece) => {
    const from = piece * LONGEST_SENTENCE;
    return {
      sentence,
      from,
      tokens: path.slice(from, from + LONGEST_SENTENCE).map((index) => tokens[index]),
    };
  });
}

/** Sentences in the same words share one, and so a fold: else a model would judge a copy of what it had learned. */
function wordingOf(tokens: readonly { readonly form: string }[]): number {
  return hashText(tokens.map(({ form }) => form.normalize()).join('\n'));
}

function examineAll(
  pieces: readonly Piece[],
  modelOf: (file: AuditedFile) => Model | undefined,
  examine: Examine,
  progress: AuditHost['progress'],
): void {
  const stage = t('Judging the choices');
  for (const [done, piece] of pieces.entries()) {
    examine(piece, modelOf(piece.sentence.file));
    progress(done / pieces.length, stage);
  }
}

function goldOf(files: readonly AuditedFile[], { read }: AuditRequest): Promise<GoldCorpus> {
  const decided = files.filter(({ sentences }) => sentences.some(({ tokens }) => tokens.some(isDecided)));
  const piped = decided.flatMap(({ path, piped: text }) =>
    text === undefined ? [] : [[path, text] as const],
  );
  const unsaved = new Map([...(read?.unsaved ?? []), ...piped]);
  const paths = decided.map(({ path }) => path);
  return readGoldCorpus(paths, { ...read, unsaved, tagset: files[0].tagset?.name }, () => undefined);
}

/** All but one fold, thinned out evenly if that is too much. */
function trainingPart(corpus: GoldCorpus, isLeftOut: (wording: number) => boolean): GoldCorpus {
  const { sentences } = corpus;
  const kept = [...sentences.keys()].filter((index) => !isLeftOut(wordingOf(sentences[index])));
  const share = Math.min(1, MOST_TRAINING_TOKENS / sum(kept.map((index) => sentences[index].length)));
  const thinned = kept.filter((_, at) => Math.floor((at + 1) * share) > Math.floor(at * share));
  return partOf(corpus, thinned);
}

async function crossValidate(
  corpus: GoldCorpus,
  pieces: readonly Piece[],
  examine: Examine,
  progress: AuditHost['progress'],
): Promise<void> {
  const folds = sum(corpus.sentences.map(({ length }) => length)) > LARGE_TOKENS ? LARGE_FOLDS : FOLDS;
  const dictionaries = await dictionariesFor(corpus, undefined);
  for (let fold = 0; fold < folds; fold++) {
    const advance = (fraction: number, stage = ''): void =>
      progress((fold + fraction) / folds, t('Fold {0} of {1}: {2}', fold + 1, folds, stage));
    const isLeftOut = (wording: number): boolean => wording % folds === fold;
    const left = pieces.filter(({ tokens }) => isLeftOut(wordingOf(tokens)));
    if (left.length === 0) continue;
    const part = trainingPart(corpus, isLeftOut);
    const report = (step: { fraction: number; stage: string }): void =>
      advance(step.fraction * TRAINING, step.stage);
    const model =
      part.sentences.length > 0
        ? await openModel(await trainModel(part, configFor({ preset: 'fast' }), dictionaries, { report }))
        : undefined;
    examineAll(
      left,
      () => model,
      examine,
      (fraction, stage) => advance(TRAINING + fraction * (1 - TRAINING), stage),
    );
  }
}

async function starterFor(pieces: readonly Piece[]): Promise<Model | undefined> {
  const tags = pieces.flatMap(({ tokens }) =>
    tokens.flatMap(({ readings }) => readings.map(({ tag }) => tag)),
  );
  return fitModel(await loadModel(), tags).model;
}

function warnOfSeen(files: readonly AuditedFile[], tell: AuditHost['tell']): void {
  const seen = files.find(({ name, model }) => model?.info.trainedOn.files.includes(basename(name)));
  if (!seen) return;
  const warning = t(
    'The model was trained on a file named {0}, and will agree with the errors that it learned there. Cross-validation finds more.',
    basename(seen.name),
  );
  tell(warning, 'warning');
}

/** Goes through files of one tagset with the model that was asked for, else with the best that can be had. */
export async function judgeFiles(
  files: readonly AuditedFile[],
  request: AuditRequest,
  examine: Examine,
  { progress, tell }: AuditHost,
): Promise<void> {
  const pieces = files.flatMap(({ sentences }) => sentences.flatMap(piecesOf));
  if (request.model) {
    warnOfSeen(files, tell);
    return examineAll(pieces, ({ model }) => model, examine, progress);
  }
  const decided = pieces.filter(({ tokens }) => tokens.some(isDecided));
  const distinct = [...new Map(decided.map((piece) => [wordingOf(piece.tokens), piece])).values()];
  const isSmall = sum(distinct.map(({ tokens }) => tokens.filter(isDecided).length)) < ENOUGH_TOKENS;
  const starter = isSmall && distinct.length > 0 ? await starterFor(distinct) : undefined;
  if (!starter && distinct.length >= FEWEST_SENTENCES)
    return crossValidate(await goldOf(files, request), pieces, examine, progress);

  if (starter)
    tell(t('There is too little to cross-validate, so the starter model judges the choices.'), 'note');
  else if (distinct.length > 0)
    tell(t('There is too little to cross-validate, so no model judges the choices.'), 'note');
  examineAll(pieces, () => starter, examine, progress);
}
