import { InputError } from '../../base/errors';
import { tagsIn } from '../../corpus/sampling';
import type { CorpusSource } from '../../corpus/source';
import { fitModel, type ModelFit } from '../../model/compatibility';
import type { Model } from '../../model/model';
import { forFile } from '../../model/themes';
import type { Tell } from './listener';

/** How the model suits a file, judging by its start. A model of UPOS and FEATS makes the file be read for those. */
export function fitSource(model: Model, source: CorpusSource): ModelFit {
  const { alternative } = source.format;
  if (alternative && model.tagset.notation === 'features') source.reinterpret(alternative);
  return fitModel(forFile(model, source.name), tagsIn(source.sample()));
}

/** The model to use on a file. Throws if it is for another tagset. */
export function modelFor(model: Model, source: CorpusSource): Model {
  const fit = fitSource(model, source);
  if (!fit.model) throw new InputError(`${source.name}: ${fit.problem}`);
  return fit.model;
}

/** Refuses a file that the model does not suit, and says so if its tags must be mapped. */
export function admitSource(model: Model, source: CorpusSource, tell: Tell): void {
  modelFor(model, source);
  const { notice } = fitSource(model, source);
  if (notice !== undefined) tell(`${source.name}: ${notice}`, 'note');
}
