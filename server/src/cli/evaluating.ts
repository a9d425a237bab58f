import { InputError } from '../base/errors';
import type { SourceToken } from '../corpus/block';
import { placeName, positionIn, type ReadOptions } from '../corpus/source';
import { AccuracyTally, type AccuracyReport } from '../evaluation/accuracy';
import { answerOf } from '../model/measure';
import { loadModel } from '../model/model-file';
import { chosenReadings } from '../morphology/own-list';
import { detectTagset } from '../tagset/detect';
import { formatAccuracy } from './accuracy-table';
import { InputReader, surveyInputs, tagsIn, type Input } from './inputs';
import { counted, say } from './messages';
import { print } from './output';
import { ProblemLog } from './problem-log';
import { withProgress, type ReportProgress } from './progress';
import { refuseOtherTagset } from './tagset-guard';

export interface EvalOptions extends ReadOptions {
  readonly model?: string;
  readonly predicted?: string;
  readonly ownLists?: boolean;
  readonly json?: boolean;
}

interface PlacedSentence {
  readonly tokens: readonly SourceToken[];
  placeOf(token: SourceToken): string;
}

async function* wholeSentences(
  inputs: readonly Input[],
  report: ReportProgress,
): AsyncGenerator<PlacedSentence> {
  const reader = new InputReader(inputs, report);
  const problems = new ProblemLog();
  for (const input of inputs) {
    const source = await input.open();
    for await (const batch of reader.batchesOf(source)) {
      for (const placed of batch) {
        problems.take(source.name, placed);
        const { sentence, broken } = placed.block;
        if (sentence && !broken)
          yield {
            tokens: sentence.tokens,
            placeOf: ({ start }) => placeName(source.name, positionIn(placed, start)),
          };
      }
    }
  }
  problems.finish();
  if (problems.brokenSentences > 0)
    say(`warning: ${counted(problems.brokenSentences, 'broken sentence')} left out.`);
}

async function* placedTokens(
  sentences: AsyncIterable<PlacedSentence>,
): AsyncGenerator<[SourceToken, PlacedSentence], undefined> {
  for await (const sentence of sentences) for (const token of sentence.tokens) yield [token, sentence];
  return undefined;
}

async function scoreModel(
  paths: readonly string[],
  options: EvalOptions,
  report: ReportProgress,
): Promise<AccuracyReport> {
  const model = await loadModel(options.model);
  const inputs = await surveyInputs(paths, options, (source) => refuseOtherTagset(model, source));
  const tally = new AccuracyTally();
  for await (const { tokens } of wholeSentences(inputs, report)) {
    for (const [index, judgement] of model.judge(tokens, options.ownLists ? 'retag' : 'forms').entries()) {
      tally.add(chosenReadings(tokens[index], model.tagset), answerOf(judgement));
    }
  }
  return tally.report(model.info);
}

async function scorePredictions(
  paths: readonly string[],
  predicted: string,
  options: EvalOptions,
  report: ReportProgress,
): Promise<AccuracyReport> {
  const tags: string[][] = [];
  const inputs = await surveyInputs(paths, options, (source) => tags.push(tagsIn(source.sample())));
  const tagset = detectTagset(tags.flat());
  if (!tagset) throw new InputError(`${paths.join(', ')}: The tags are in no tagset that Disamb knows.`);
  const answers = placedTokens(wholeSentences(await surveyInputs([predicted], {}), () => undefined));
  const tally = new AccuracyTally();
  try {
    for await (const [gold, sentence] of placedTokens(wholeSentences(inputs, report))) {
      const { value } = await answers.next();
      if (value?.[0].form.normalize() !== gold.form.normalize()) {
        const found = value
          ? `${value[1].placeOf(value[0])} has "${value[0].form}"`
          : `${predicted} has ended`;
        throw new InputError(
          `${sentence.placeOf(gold)}: The gold corpus has "${gold.form}" where ${found}. The tokens must be the same.`,
        );
      }
      tally.add(chosenReadings(gold, tagset), { reading: chosenReadings(value[0], tagset)[0] });
    }
    const { value: extra } = await answers.next();
    if (extra)
      throw new InputError(
        `${extra[1].placeOf(extra[0])}: The gold corpus has ended before "${extra[0].form}".`,
      );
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
      `There is nothing to measure in ${paths.join(', ')}: no token has a valid chosen reading.`,
    );
  await print(options.json ? `${JSON.stringify(result, null, 2)}\n` : formatAccuracy(result));
}
