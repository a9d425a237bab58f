import { t } from '@vscode/l10n';
import { sum } from '../base/collections';
import { packTable } from '../base/packed-table';
import { readTextFile } from '../base/text-file';
import { AccuracyTally } from '../evaluation/accuracy';
import { NEVER, pointAt, precisionCurve } from '../evaluation/reliability';
import { fitPower } from '../evaluation/temperature';
import { hashText } from '../base/hash';
import { seededRandom } from '../learners/random';
import { Analyser } from '../morphology/analyser';
import { openDictionaries } from '../morphology/dictionaries';
import { reanalyse, type GoldSentence } from '../morphology/reanalysis';
import { firstWordIndex } from '../morphology/spelling';
import { countBigrams } from '../morphology/tag-sequence';
import { matching } from '../morphology/word';
import { countTokens } from '../taggers/tagger';
import { Ensemble } from '../voters/ensemble';
import type { TuningToken } from '../voters/voter';
import type { Dictionaries } from './corpus-dictionary';
import type { GoldCorpus } from './gold-corpus';
import { holdOut } from './held-out';
import type { TrainingProgress } from './info';
import { answerOf } from './measure';
import type { Model } from './model';
import type { ModelData } from './model-data';
import type { Recipe } from './recipe';
import { TrainedModel } from './trained-model';

/** Times beside that of training `crf`. */
const REANALYSIS_COST = 0.4;
const CALIBRATION_COST = 0.15;

/** Gives each stage, called in order, its own stretch of the progress bar. */
function stages(
  totalCost: number,
  report: (progress: TrainingProgress) => void,
): (stage: string, cost: number) => (fraction: number) => void {
  let spent = 0;
  return (stage, cost) => {
    const start = spent;
    spent += cost;
    const progress = (fraction: number): void =>
      report({ stage, fraction: (start + fraction * cost) / totalCost });
    progress(0);
    return progress;
  };
}

function tuningTokens(
  heldOut: readonly GoldSentence[],
  analyser: Analyser,
  ensemble: Ensemble,
): TuningToken[] {
  return heldOut.flatMap((sentence) => {
    const first = firstWordIndex(sentence);
    const words = sentence.map(({ form }, index) => analyser.word(form, index === first));
    return ensemble.poll(words).flatMap((ballots, index) => {
      const gold = matching(words[index], sentence[index].chosen);
      return gold ? { word: words[index], ballots, gold } : [];
    });
  });
}

/** Runs the finished model, as a user will, on the held-out sentences, and records its threshold and accuracy. */
function withThreshold(data: ModelData, heldOut: readonly GoldSentence[], model: Model): ModelData {
  const tally = new AccuracyTally(model.tagset);
  for (const sentence of heldOut) {
    const tokens = sentence.map(({ form }) => ({ form, spaceBefore: true, readings: [] }));
    for (const [index, judgement] of model.judge(tokens, 'forms').entries())
      tally.add(
        sentence[index].chosen.map(({ lemma, tag }) => ({ lemma, tag: tag.text })),
        answerOf(judgement),
      );
  }
  const { tokens, accuracy } = tally.report();
  if (accuracy.tag === null || accuracy.lemma === null) return data;
  const curve = precisionCurve(tally.predictions, 1);
  const { threshold, accepted } = pointAt(curve, data.info.precision);
  return {
    ...data,
    calibration: { ...data.calibration, curve },
    info: {
      ...data.info,
      threshold,
      heldOut: { tokens, tagAccuracy: accuracy.tag, lemmaAccuracy: accuracy.lemma, accepted },
    },
  };
}

/** The whole pipeline. The same corpus and recipe give the same model. */
export async function trainModel(
  corpus: GoldCorpus,
  recipe: Recipe,
  { builtin, added }: Dictionaries,
  report: (progress: TrainingProgress) => void,
  tell: (note: string) => void = () => undefined,
): Promise<ModelData> {
  const { tagset } = corpus;
  const { members, voter, seed, precision, note } = recipe;
  const stage = stages(
    REANALYSIS_COST + sum(members.map(({ kind }) => kind.cost)) + CALIBRATION_COST,
    report,
  );
  const dictionary = await openDictionaries(builtin, added, tagset);
  const { training, heldOut } = holdOut(corpus.sentences);
  const { morphology, sentences } = reanalyse(
    training,
    tagset,
    dictionary,
    stage(t('Finding candidates'), REANALYSIS_COST),
  );

  const taggers = members.map(({ kind, options }) => {
    // Each has its own stream, so that a tagger comes out the same in any company.
    const random = seededRandom(seed ^ hashText(kind.name));
    // Lets go of what the tagger before has cached.
    for (const { words } of sentences) for (const word of words) word.memo = undefined;
    return kind.train(sentences, options, {
      tagset,
      random,
      rules: recipe.rules,
      read: readTextFile,
      note: (text) => tell(`${kind.name}: ${text}`),
      progress: stage(t('Training {0}', kind.name), kind.cost),
    });
  });

  stage(t('Calibrating'), CALIBRATION_COST);
  const loaded = members.map(({ kind }, index) => kind.load(taggers[index], tagset));
  const tuning = tuningTokens(heldOut, new Analyser(tagset, dictionary, morphology), new Ensemble(loaded));
  const voterData = voter?.train(tuning, members.length) ?? null;
  const ensemble = new Ensemble(loaded, voter?.load(voterData));
  const power = (unknown: boolean): number =>
    fitPower(
      tuning
        .filter(({ word }) => word.unknown === unknown)
        .map(({ word, ballots, gold }) => ({ probabilities: ensemble.count(ballots, word), gold })),
    );

  const data: ModelData = {
    info: {
      tagset: tagset.name,
      dictionary: builtin,
      taggers: members.map(({ kind }) => kind.name),
      voter: voter?.name,
      taggerOptions: Object.fromEntries(members.map(({ kind, options }) => [kind.name, options])),
      seed,
      trainedOn: { files: corpus.files, sentences: sentences.length, tokens: countTokens(sentences), note },
      precision,
      threshold: NEVER,
    },
    tagset: tagset.definition,
    morphology: {
      lexicon: packTable(morphology.lexicon),
      lemmaCounts: packTable(morphology.lemmaCounts),
      guesser: packTable(morphology.guesser),
      bigrams: countBigrams(
        training.map((sentence) => sentence.map(({ chosen }) => chosen.at(0)?.tag)),
        tagset,
      ),
    },
    dictionaries: added,
    taggers,
    voter: voterData,
    calibration: { known: power(false), unknown: power(true), curve: [] },
  };
  return withThreshold(data, heldOut, new TrainedModel(data, tagset, dictionary));
}
