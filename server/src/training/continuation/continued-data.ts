import { pointAt } from '../../metrics/reliability';
import type { ModelInfo } from '../../model/info';
import type { ModelData } from '../../model/model-data';
import { addPacked, addRows } from '../../morphology/merging';
import type { Bigram } from '../../morphology/tag-sequence';
import { calibratedOn, type Base } from './base';

function addBigrams(first: readonly Bigram[], second: readonly Bigram[]): Bigram[] {
  return addRows(
    first,
    second,
    ([previous, state]) => `${previous} ${state}`,
    ([previous, state, count], other): Bigram => [previous, state, count + other[2]],
  );
}

function addCorpora(first: ModelInfo['trainedOn'], second: ModelInfo['trainedOn']): ModelInfo['trainedOn'] {
  const notes = new Set([first, second].flatMap(({ note }) => note?.split('\n') ?? []));
  return {
    files: [...new Set([...first.files, ...second.files])],
    sentences: first.sentences + second.sentences,
    tokens: first.tokens + second.tokens,
    note: [...notes].join('\n') || undefined,
  };
}

/** Adds the base's counts and history to those of a model that has counted the new corpus alone. */
export function withBaseCounts(own: ModelData, { name, data }: Base): ModelData {
  const { files, sentences, tokens } = own.info.trainedOn;
  return {
    ...own,
    info: {
      ...own.info,
      tuningFolds: data.info.tuningFolds,
      trainedOn: addCorpora(data.info.trainedOn, own.info.trainedOn),
      continued: { from: name, files, sentences, tokens },
    },
    morphology: {
      ...addPacked(data.morphology, own.morphology),
      bigrams: addBigrams(data.morphology.bigrams, own.morphology.bigrams),
    },
  };
}

/** Gives a model that held nothing out its base's calibration. The base's accuracy would not be true of it. */
export function withBaseCalibration(own: ModelData, { data }: Base): ModelData {
  return {
    ...own,
    info: { ...own.info, threshold: pointAt(data.calibration.curve, own.info.precision).threshold },
    calibration: { ...data.calibration, inherited: calibratedOn(data) },
  };
}
