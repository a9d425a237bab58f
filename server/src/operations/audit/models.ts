import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { sum } from '../../base/collections';
import { isDecided, type Token } from '../../corpus/token';
import { LONGEST_WHOLE, windowsOf } from '../../corpus/windows';
import { fitSample } from '../../model/fit';
import type { Model } from '../../model/model';
import { loadModel } from '../../model/model-file';
import { sampleOfTokens } from '../../model/sample';
import { Reporter } from '../../tasks/reporter';
import { configFor } from '../../training/config';
import { dictionariesFor } from '../../training/corpus-dictionary';
import { crossValidate, type CrossValidation } from '../../training/cross-validation';
import { foldsByText, hashOfForms, splitFold } from '../../training/folds';
import { GoldCorpusBuilder, type GoldCorpus } from '../../training/gold-corpus';
import { positionOf, type AuditedFile, type AuditedSentence } from './sentences';

/** With fewer decided tokens, the starter knows more than the corpus could teach. */
const ENOUGH_TOKENS = 5000;
const FEWEST_SENTENCES = 10;
const FOLDS = 5;
/** A large corpus has enough to learn from in two thirds of it. */
const LARGE_TOKENS = 200_000;
const LARGE_FOLDS = 3;
/** This bounds the memory that training takes. */
const MOST_TRAINING_TOKENS = 400_000;

/** A sentence on its main path, or one window of a very long one. */
export interface SentencePart {
  readonly sentence: AuditedSentence;
  /** The step of the sentence's path at which it starts. */
  readonly from: number;
  readonly tokens: readonly Token[];
}

/** Takes each part once, with a model that has not seen it, if there is one. */
export type Examine = (part: SentencePart, model: Model | undefined) => void;

function partsOf(sentence: AuditedSentence): SentencePart[] {
  const windows = windowsOf(sentence.onPath, LONGEST_WHOLE);
  return windows.map(({ from, to }) => ({ sentence, from, tokens: sentence.onPath.slice(from, to) }));
}

function examineAll(
  parts: readonly SentencePart[],
  modelOf: (file: AuditedFile) => Model | undefined,
  examine: Examine,
  reporter: Reporter,
): void {
  const stage = t('Checking the choices');
  for (const [done, part] of parts.entries()) {
    examine(part, modelOf(part.sentence.file));
    reporter.progress(done / parts.length, stage);
  }
}

/** Invalid tags are findings of the audit, so they get no warnings here. */
function goldOf(files: readonly AuditedFile[]): GoldCorpus {
  const builder = new GoldCorpusBuilder();
  for (const sentence of files.flatMap(({ sentences }) => sentences)) {
    if (sentence.onPath.some(isDecided))
      builder.add(sentence.file.name, sentence.onPath, (step) => positionOf({ sentence, step }));
  }
  const isUniversal = files.some((file) => file.isUniversal);
  return builder.build(files[0].tagset, undefined, isUniversal, new Reporter());
}

async function examineByFolds(
  corpus: GoldCorpus,
  parts: readonly SentencePart[],
  examine: Examine,
  reporter: Reporter,
): Promise<void> {
  const count = sum(corpus.sentences.map(({ length }) => length)) > LARGE_TOKENS ? LARGE_FOLDS : FOLDS;
  const setup = {
    corpus,
    config: configFor({ preset: 'fast' }),
    dictionaries: await dictionariesFor(corpus, undefined),
  };
  const partFolds = foldsByText(
    parts.map(({ tokens }) => tokens),
    count,
  );
  const test: CrossValidation['test'] = (model, fold, testing) =>
    examineAll(splitFold(parts, partFolds, fold).left, () => model, examine, testing);
  const folds = foldsByText(corpus.sentences, count);
  await crossValidate(setup, { folds, trainingShare: 0.7, mostTokens: MOST_TRAINING_TOKENS, test }, reporter);
}

async function starterFor(parts: readonly SentencePart[]): Promise<Model | undefined> {
  const { model, doubt } = fitSample(
    await loadModel(),
    sampleOfTokens(parts.flatMap(({ tokens }) => tokens)),
  );
  return doubt === undefined ? model : undefined;
}

function warnOfSeen(files: readonly AuditedFile[], reporter: Reporter): void {
  const seen = files.find(({ name, model }) => model?.info.trainedOn.files.includes(basename(name)));
  if (!seen) return;
  const warning = t(
    'The model was trained on a file named {0}, and will agree with the errors that it learned there. Cross-validation finds more.',
    basename(seen.name),
  );
  reporter.warn(warning);
}

/** Goes through files of one tagset with the model that was asked for, else with the best that can be had. */
export async function examineFiles(
  files: readonly AuditedFile[],
  examine: Examine,
  reporter: Reporter,
): Promise<void> {
  const parts = files.flatMap(({ sentences }) => sentences.flatMap(partsOf));
  if (files[0].model) {
    warnOfSeen(files, reporter);
    return examineAll(parts, ({ model }) => model, examine, reporter);
  }
  const decided = parts.filter(({ tokens }) => tokens.some(isDecided));
  const distinct = [...new Map(decided.map((part) => [hashOfForms(part.tokens), part])).values()];
  const isSmall = sum(distinct.map(({ tokens }) => tokens.filter(isDecided).length)) < ENOUGH_TOKENS;
  const starter = isSmall && distinct.length > 0 ? await starterFor(distinct) : undefined;
  if (!starter && distinct.length >= FEWEST_SENTENCES)
    return examineByFolds(goldOf(files), parts, examine, reporter);

  if (starter)
    reporter.note(t('There is too little to cross-validate, so the starter model checks the choices.'));
  else if (distinct.length > 0)
    reporter.note(t('There is too little to cross-validate, so no model checks the choices.'));
  examineAll(parts, () => starter, examine, reporter);
}
