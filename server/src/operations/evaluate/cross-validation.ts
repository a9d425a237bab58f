import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { TestSentence } from '../../metrics/answer';
import { Evaluation } from '../../metrics/evaluation';
import type { EvaluationReport } from '../../metrics/report';
import type { Model } from '../../model/model';
import { openModel } from '../../model/model-file';
import type { TrainingConfig } from '../../training/config';
import { dealFolds } from '../../training/folds';
import { partOf, type GoldCorpus } from '../../training/gold-corpus';
import { answersOf, bareTokens, testSentence } from '../../training/measure';
import { prepare } from '../../training/preparation';
import { trainModel } from '../../training/train';
import { answersFromText, SENTENCES_IN_TEXT } from './from-text';
import type { EvaluationHost, FoldsRequest } from './request';

/** The share of a fold's time that goes to training. */
const TRAINING = 0.95;

/** Short runs of neighbours from one file: each has one theme, and reads as one text. */
function runsOf(corpus: GoldCorpus, indices: readonly number[]): TestSentence[][] {
  const runs: TestSentence[][] = [];
  for (const [at, index] of indices.entries()) {
    const sentence = testSentence(corpus, index);
    const run = runs.at(-1);
    if (run?.[0].file === sentence.file && indices[at - 1] === index - 1 && run.length < SENTENCES_IN_TEXT)
      run.push(sentence);
    else runs.push([sentence]);
  }
  return runs;
}

function nameOf({ members, voter, best }: TrainingConfig): string {
  const all = members.map(({ kind }) => kind.name).join(', ');
  const taggers = best < members.length ? t('the best {0} of {1}', best, all) : all;
  return voter && best > 1 ? `${taggers} (${voter.name})` : taggers;
}

/** Trains on all the folds but one, just as `train` would, and tests on that one, for each in turn. */
export async function crossValidate(request: FoldsRequest, host: EvaluationHost): Promise<EvaluationReport> {
  const { folds, fromText } = request;
  if (!Number.isInteger(folds) || folds < 2)
    throw new InputError(t('The number of folds must be a whole number from 2, which {0} is not.', folds));
  const { corpus, config, dictionaries, resources, report } = await prepare(request, ({ fraction, stage }) =>
    host.progress(fraction, stage),
  );
  const dealt = dealFolds(corpus.sentences.length, folds);
  for (const warning of corpus.warnings) host.tell(warning, 'warning');

  if (config.best < config.members.length)
    host.tell(
      t('Each fold keeps its own best taggers, and each tagger is measured only on the folds that kept it.'),
      'note',
    );

  const evaluation = new Evaluation(fromText);
  const thresholds: number[] = [];
  const test = (general: Model, run: readonly TestSentence[], fold: number): void => {
    const { name: theme, model = general } = general.forTheme?.(run[0].file) ?? {};
    const answers = fromText
      ? answersFromText(run, model)
      : run.map(({ tokens }) => answersOf(model, bareTokens(tokens), 'forms'));
    for (const [index, sentence] of run.entries())
      evaluation.add(sentence, { answers: answers[index], tagset: model.tagset, theme }, { fold });
  };
  for (let fold = 0; fold < folds; fold++) {
    const named = (text: string): string => t('Fold {0} of {1}: {2}', fold + 1, folds, text);
    const advance = (stage: string, fraction: number): void =>
      report({ stage: named(stage), fraction: (fold + fraction) / folds });
    const [kept, left] = [false, true].map((isLeft) =>
      [...dealt.keys()].filter((index) => (dealt[index] === fold) === isLeft),
    );
    const data = await trainModel(partOf(corpus, kept), config, dictionaries, {
      report: ({ stage, fraction }) => advance(stage, fraction * TRAINING),
      tell: (note) => host.tell(named(note), 'note'),
      resources,
    });
    advance(t('Testing'), TRAINING);
    const model = await openModel(data);
    thresholds.push(model.info.threshold);
    for (const run of runsOf(corpus, left)) test(model, run, fold);
  }

  const threshold = thresholds.sort((a, b) => a - b)[Math.floor(folds / 2)];
  // Every sentence of a gold corpus has a chosen reading, so there is something to report.
  return evaluation.report({
    subject: { kind: 'folds', name: nameOf(config), gold: corpus.files },
    model: { precision: config.precision, threshold, voter: config.voter?.name },
  }) as EvaluationReport;
}
