import { t } from '@vscode/l10n';
import { percent } from '../../../common/numbers';
import { sum } from '../base/collections';
import { AccuracyTally } from '../metrics/accuracy';
import type { ColumnScores } from '../metrics/accuracy-report';
import { NEVER, pointAt, precisionCurve } from '../metrics/reliability';
import { fitPower } from '../metrics/temperature';
import { asText } from '../model/accept';
import type { Model } from '../model/model';
import type { ModelData } from '../model/model-data';
import { openModel } from '../model/model-file';
import { hasLists, type GoldSentence } from '../morphology/reanalysis';
import { countBigrams } from '../morphology/tag-sequence';
import { Reporter } from '../tasks/reporter';
import { SINGLE_MEMBER } from '../voters/ensemble';
import type { TuningToken, Voter } from '../voters/voter';
import { withColumns } from './columns';
import type { TrainingConfig } from './config';
import { leastHeldOut, type Base } from './continuation/base';
import { withBaseCalibration, withBaseCounts } from './continuation/continued-data';
import { sentenceHashes } from './continuation/learned-sentences';
import type { Dictionaries } from './corpus-dictionary';
import type { GoldCorpus } from './gold-corpus';
import { holdOut } from './held-out';
import { answerOf, columnScores, undecidedTokens } from './measure';
import { trainMembers } from './members';
import { EnsembleTrainer, ONE_THREAD } from './members/ensemble-trainer';
import type { TrainingSetup } from './preparation';
import { segmenterFor } from './segmenter';
import { themeNote, themesOf } from './themes';

function powerFor(tokens: readonly TuningToken[], vote: Voter): number {
  return fitPower(
    tokens.map(({ word, memberScores, gold }) => {
      const { probabilities, unlisted } = vote(memberScores, word);
      const options = [...word.candidates.map(({ tag }) => tag), ...(unlisted ? [unlisted] : [])];
      return { probabilities, gold: options.map((tag) => gold.includes(tag)) };
    }),
  );
}

interface Tested {
  readonly tally: AccuracyTally;
  readonly columns: ColumnScores | undefined;
}

/** Runs a finished model, as a user will, on the held-out sentences. */
function tallyOn(heldOut: readonly GoldSentence[], model: Model): Tested {
  const tally = new AccuracyTally(model.tagset);
  const answers = heldOut.map((sentence) =>
    model.predict(undecidedTokens(sentence), 'retag').map((prediction, index) => {
      const answer = answerOf(prediction);
      tally.add(sentence[index].chosen.map(asText), answer);
      return { reading: answer.reading };
    }),
  );
  return { tally, columns: columnScores(heldOut, answers, model) };
}

function withThreshold(data: ModelData, { tally, columns }: Tested): ModelData {
  const { tokens, accuracy } = tally.report();
  if (accuracy.tag === null || accuracy.lemma === null) return data;
  // A list of one reading leaves nothing to accept, and would make the rest seem surer.
  const open = tally.predictions.filter(({ confidence }) => !data.info.readingLists || confidence < 1);
  const curve = precisionCurve(open, 1);
  const { threshold, accepted } = pointAt(curve, data.info.precision);
  return {
    ...data,
    calibration: { ...data.calibration, curve },
    info: {
      ...data.info,
      threshold,
      heldOut: {
        tokens,
        tagAccuracy: accuracy.tag,
        lemmaAccuracy: accuracy.lemma,
        accepted,
        ...(columns && { columns }),
      },
    },
  };
}

/** Puts the base into what was learned from the new corpus, and reports how the base does on the held-out sentences. */
function finishContinued(
  own: ModelData,
  base: Base,
  heldOut: readonly GoldSentence[],
  reporter: Reporter,
): ModelData {
  const data = withBaseCounts(own, base);
  if (heldOut.length === 0) return withBaseCalibration(data, base);
  const before = percent(tallyOn(heldOut, base.model).tally.report().accuracy.tag ?? 0);
  reporter.note(t('Before this training, {0} got {1} of the held-out tags right.', base.name, before));
  return withThreshold(data, tallyOn(heldOut, openModel(data)));
}

async function trainOne(
  { corpus, config, dictionaries, resources }: Required<TrainingSetup>,
  reporter: Reporter,
): Promise<ModelData> {
  const { tagset, files } = corpus;
  const { attributeGroups, seed, precision, note, base } = config;
  const trainer = new EnsembleTrainer(corpus, config, dictionaries, resources, reporter.warn);
  const trained = await trainMembers(corpus, config, trainer, reporter).finally(() => trainer.close());
  const { members, folds } = trained;
  const table = base?.data.tuning ?? trained.table;
  for (const text of members.flatMap(({ notes }) => notes)) reporter.note(text);

  if (folds === 0 && members.length < config.members.length)
    reporter.note(t('The corpus is too small to tell which taggers are best, so the first were kept.'));

  const voter = members.length > 1 ? config.voter : undefined;
  const context = { tagset, seed, table };
  const voterData = base ? base.data.voter : (voter?.train(trained.heldOut, context) ?? null);
  const vote = voter?.load(voterData, context) ?? SINGLE_MEMBER;
  const [known, unknown] = [false, true].map((isUnknown) =>
    powerFor(
      trained.heldOut.filter(({ word }) => word.unknown === isUnknown),
      vote,
    ),
  );

  const { training, heldOut } = holdOut(corpus.sentences, leastHeldOut(base?.data));
  const tagging: ModelData = {
    info: {
      tagset: tagset.name,
      ...((base?.data.info.readingLists ?? corpus.sentences.some(hasLists)) && { readingLists: true }),
      dictionary: dictionaries.builtin,
      taggers: members.map(({ name }) => name),
      voter: voter?.name,
      tuningFolds: folds || undefined,
      attributeGroups,
      taggerOptions: Object.fromEntries(members.map(({ name, options }) => [name, options])),
      seed,
      trainedOn: { files, sentences: training.length, tokens: training.flat().length, note },
      precision,
      threshold: NEVER,
    },
    tagset: tagset.definition,
    morphology: {
      ...members[0].morphology,
      bigrams: countBigrams(
        training.map((sentence) => sentence.map(({ chosen }) => chosen.at(0)?.tag)),
        tagset,
      ),
    },
    dictionaries: dictionaries.added,
    taggers: members.map(({ tagger }) => tagger),
    voter: voterData,
    tuning: voter && table,
    calibration: { known, unknown, curve: [] },
    learned: sentenceHashes(training, base?.data.learned),
  };
  const data = withColumns(tagging, training, tagset, base?.data);
  if (base) return finishContinued({ ...data, segmenter: base.data.segmenter }, base, heldOut, reporter);
  const model = openModel(data);
  const segmenter = segmenterFor(corpus, model, seed);
  return withThreshold({ ...data, ...(segmenter && { segmenter }) }, tallyOn(heldOut, model));
}

/** The whole pipeline. The same corpus and config give the same model. */
export async function trainModel(
  corpus: GoldCorpus,
  config: TrainingConfig,
  dictionaries: Dictionaries,
  reporter = new Reporter(),
  resources = ONE_THREAD,
): Promise<ModelData> {
  if (config.ignoresVoting)
    reporter.note(t('One tagger needs no voter, so the voting options are not used.'));
  if (!config.byTheme) return trainOne({ corpus, config, dictionaries, resources }, reporter);
  const themes = themesOf(corpus);
  const parts = [{ name: undefined, corpus }, ...themes];
  const sizes = parts.map((part) => part.corpus.sentences.length);
  const models: ModelData[] = [];
  for (const [index, { name, corpus: own }] of parts.entries()) {
    const named = (text: string): string => (name === undefined ? text : t('Theme {0}: {1}', name, text));
    const part = reporter
      .part(sum(sizes.slice(0, index)) / sum(sizes), sizes[index] / sum(sizes))
      .labelled(named);
    models.push(await trainOne({ corpus: own, config, dictionaries, resources }, part));
    if (index > 0) part.note(themeNote(models[index].info, models[0].info));
  }
  const [general, ...special] = models;
  return {
    ...general,
    info: { ...general.info, themes: themes.map(({ name }) => name) },
    // They share the general model's dictionaries.
    themes: special.map((data) => ({ ...data, dictionaries: [] })),
  };
}
