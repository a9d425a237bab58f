import { InputError } from '../base/errors';
import { tagsIn } from '../corpus/sampling';
import type { CorpusSource, ReadOptions } from '../corpus/source';
import { AccuracyTally, type AccuracyReport } from '../evaluation/accuracy';
import { Aligner } from '../evaluation/alignment';
import type { Model } from '../model/model';
import { loadModel } from '../model/model-file';
import { goldOf, scoreText, scoreTokens } from '../service/evaluate';
import { detectTagset } from '../tagset/detect';
import { inferTagset } from '../tagset/infer';
import { Tagset } from '../tagset/tagset';
import { formatAccuracy } from './accuracy-table';
import { wholeSentences, type PlacedSentence, type PlacedToken } from './gold-sentences';
import { surveyInputs } from './inputs';
import { admitSource, modelFor } from './model-fit';
import type { ModelOptions } from './options';
import { print } from './output';
import { withProgress, type ReportProgress } from './progress';

export interface EvalOptions extends ReadOptions, ModelOptions {
  readonly predicted?: string;
  readonly ownLists?: boolean;
  readonly fromText?: boolean;
  readonly json?: boolean;
}

/** Text is rebuilt this many sentences at a time, so that memory stays flat. */
const SENTENCES_IN_TEXT = 500;

async function scoreModel(
  paths: readonly string[],
  options: EvalOptions,
  report: ReportProgress,
): Promise<AccuracyReport> {
  const loaded = await loadModel(options.model, { dictionaries: options.dictionary });
  const inputs = await surveyInputs(paths, options, (source) => admitSource(loaded, source));
  const tally = new AccuracyTally(loaded.tagset, options.fromText);
  for (const input of inputs) {
    let model: Model | undefined;
    const text: PlacedSentence[] = [];
    const share = (fraction: number): number => (inputs.indexOf(input) + fraction) / inputs.length;
    for await (const sentence of wholeSentences([input], (fraction, label) =>
      report(share(fraction), label),
    )) {
      model ??= modelFor(loaded, sentence.source);
      if (!options.fromText) scoreTokens(sentence.tokens, model, options.ownLists ? 'retag' : 'forms', tally);
      else if (text.push(sentence) === SENTENCES_IN_TEXT) scoreText(text.splice(0), model, tally);
    }
    if (model) scoreText(text, model, tally);
  }
  return tally.report(loaded.info);
}

async function scorePredictions(
  paths: readonly string[],
  predicted: string,
  options: EvalOptions,
  report: ReportProgress,
): Promise<AccuracyReport> {
  const tags: string[][] = [];
  let isUniversal = false;
  const readAsGold = (source: CorpusSource): void => {
    const { alternative } = source.format;
    if (isUniversal && alternative) source.reinterpret(alternative);
  };
  const inputs = await surveyInputs(paths, options, (source) => {
    isUniversal ||= tagsIn(source.sample()).length === 0;
    readAsGold(source);
    tags.push(tagsIn(source.sample()));
  });
  const tally = new AccuracyTally(
    detectTagset(tags.flat()) ?? new Tagset(inferTagset(tags.flat())),
    options.fromText,
  );
  const answers = wholeSentences(await surveyInputs([predicted], {}, readAsGold), () => undefined);
  const aligner = new Aligner<PlacedToken>();
  const readOn = async (form: string): Promise<void> => {
    while (!aligner.covers(form)) {
      const { value } = await answers.next();
      if (!value) return;
      aligner.add(value.tokens);
    }
  };
  try {
    for await (const { tokens } of wholeSentences(inputs, report)) {
      for (const gold of tokens) {
        await readOn(gold.form);
        const found = aligner.upcoming;
        const { same, clash } = aligner.match(gold.form);
        if (clash || !(same || options.fromText)) {
          const theirs = found ? `${found.place()} has "${found.form}"` : `${predicted} has ended`;
          const advice = clash
            ? 'The texts must be the same.'
            : 'Add --from-text to score another segmentation.';
          throw new InputError(
            `${gold.place()}: The gold corpus has "${gold.form}" where ${theirs}. ${advice}`,
          );
        }
        tally.add(goldOf(gold), { reading: same && goldOf(same).at(0), missegmented: !same });
      }
    }
    await readOn('?');
    const extra = aligner.upcoming;
    if (extra) throw new InputError(`${extra.place()}: The gold corpus has ended before "${extra.form}".`);
  } finally {
    await answers.return(undefined);
  }
  return tally.report();
}

export async function evaluateFiles(paths: readonly string[], options: EvalOptions): Promise<void> {
  const result = await withProgress('Evaluating', (report) =>
    options.predicted === undefined
      ? scoreModel(paths, options, report)
      : scorePredictions(paths, options.predicted, options, report),
  );
  if (result.tokens === 0)
    throw new InputError(
      `There is nothing to measure in ${paths.join(', ')}: no token has a chosen reading.`,
    );
  await print(options.json ? `${JSON.stringify(result, null, 2)}\n` : formatAccuracy(result));
}
