import { InputError } from '../../base/errors';
import { ENOUGH_TAGS, tagsIn } from '../../corpus/sampling';
import type { CorpusSource, PlacedBlock } from '../../corpus/source';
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

/** Refuses input whose tags begin late and prove to be of another tagset. The result takes its batches in order. */
export function tagsetWatch(model: Model, file: string): (batch: readonly PlacedBlock[]) => void {
  let tags: string[] | undefined = [];
  return (batch) => {
    tags = tags?.concat(tagsIn(batch.map(({ block }) => block)));
    if (!tags || tags.length < ENOUGH_TAGS) return;
    const fit = fitModel(model, tags);
    if (fit.model !== model) {
      const late = `Its tags start too late to tell that they are not in the ${model.tagset.title} tagset. Give it as a file, not through a pipe.`;
      throw new InputError(`${file}: ${fit.problem ?? late}`);
    }
    tags = undefined;
  };
}
