import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { Evaluation } from '../../metrics/evaluation';
import type { EvaluationReport } from '../../metrics/report';
import { Reporter } from '../../tasks/reporter';
import type { TrainingConfig } from '../../training/config';
import { withConfiguration } from '../../training/config-file';
import { crossValidate, type CrossValidation } from '../../training/cross-validation';
import { interleavedFolds, splitFold } from '../../training/folds';
import type { GoldCorpus } from '../../training/gold-corpus';
import { answersOf, testSentence, undecidedTokens } from '../../training/measure';
import { prepareTraining, PREPARING } from '../../training/preparation';
import { answersFromText, SENTENCES_IN_TEXT } from './from-text';
import type { EvaluateOptions } from './options';

/** Runs of sentences from one file, so that each has one theme. They pass over gaps, which would give sentence ends away. */
function runsOf({ origins }: GoldCorpus, indices: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const index of indices) {
    const run = runs.at(-1);
    if (run && origins[run[0]].path === origins[index].path && run.length < SENTENCES_IN_TEXT)
      run.push(index);
    else runs.push([index]);
  }
  return runs;
}

function nameOf({ members, voter, best }: TrainingConfig): string {
  const all = members.map(({ kind }) => kind.name).join(', ');
  const taggers = best < members.length ? t('the best {0} of {1}', best, all) : all;
  return voter && best > 1 ? `${taggers} (${voter.name})` : taggers;
}

/** Measures a way of training: each sentence is tested with a model that has not learned from it. */
export async function evaluateByFolds(
  paths: readonly string[],
  options: EvaluateOptions,
  reporter: Reporter,
): Promise<EvaluationReport> {
  const { folds: count = 0, fromText, ownLists, dictionary = [], ...rest } = options;
  if (!Number.isInteger(count) || count < 2)
    throw new InputError(t('The number of folds must be a whole number from 2, which {0} is not.', count));
  if (dictionary.length > 1) throw new InputError('With --folds, --dictionary can be given just once.');
  const setup = await prepareTraining(
    paths,
    withConfiguration({ ...rest, ...(dictionary[0] && { dictionary: dictionary[0] }) }),
    reporter,
  );
  const { corpus, config } = setup;
  const folds = interleavedFolds(corpus.sentences.length, count);
  if (config.best < config.members.length)
    reporter.note(
      t('Each fold keeps its own best taggers, and each tagger is measured only on the folds that kept it.'),
    );

  const evaluation = new Evaluation(fromText);
  const thresholds: number[] = [];
  const test: CrossValidation['test'] = (general, fold, testing) => {
    if (!general) return;
    testing.progress(0, t('Testing'));
    thresholds.push(general.info.threshold);
    for (const indices of runsOf(corpus, splitFold([...corpus.sentences.keys()], folds, fold).left)) {
      const run = indices.map((index) => testSentence(corpus, index));
      const { name: theme, model = general } = general.forTheme?.(run[0].file) ?? {};
      const results = fromText
        ? answersFromText(run, model)
        : indices.map((index) => ({
            answers: answersOf(model, undecidedTokens(corpus.sentences[index]), ownLists ? 'retag' : 'forms'),
          }));
      for (const [index, sentence] of run.entries())
        evaluation.add(sentence, { ...results[index], tagset: model.tagset, theme }, { fold });
    }
  };
  await crossValidate(setup, { folds, trainingShare: 0.95, test }, reporter.part(PREPARING, 1 - PREPARING));

  const threshold = thresholds.sort((a, b) => a - b)[Math.floor(count / 2)];
  // Every sentence of a gold corpus has a chosen reading, so there is something to report.
  return evaluation.report({
    subject: { kind: 'folds', name: nameOf(config), gold: corpus.files },
    model: { precision: config.precision, threshold, voter: config.voter?.name },
  }) as EvaluationReport;
}
