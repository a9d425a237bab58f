import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { ModelError } from '../base/errors';
import { ENOUGH_TAGS, tagsIn } from '../corpus/sampling';
import type { CorpusSource, PlacedBlock } from '../corpus/source';
import { inLayer, wantsUniversal } from '../corpus/tag-layers';
import { detectTagset } from '../tagset/detect';
import { canMap } from '../tagset/mapping';
import type { Tagset } from '../tagset/tagset';
import { Reporter } from '../tasks/reporter';
import { MappedModel } from './mapped-model';
import type { Model } from './model';
import { forFile } from './themes';

export interface ModelFit {
  /** The model to use on the file. It is the same object each time for the same tagset. */
  readonly model?: Model;
  /** Says that tags are being mapped. */
  readonly notice?: string;
  /** Why there is no model. */
  readonly problem?: string;
}

const mapped = new WeakMap<Model, Map<Tagset, Model>>();

export function mappedTo(model: Model, tagset: Tagset): Model {
  const known = getOrAdd(mapped, model, () => new Map<Tagset, Model>());
  return getOrAdd(known, tagset, () => new MappedModel(model, tagset));
}

/** The model as it is, for its own tagset; or mapped, for another Polish one. */
export function fitModel(model: Model, tags: Iterable<string>): ModelFit {
  const all = [...tags];
  const detected = detectTagset(all, model.tagset);
  if (detected === model.tagset) return { model };
  const example = all.find(
    (tag) => model.tagset.problemWith(tag) !== undefined && detected?.problemWith(tag) === undefined,
  );
  const theirs = detected ? t('the {0} tagset', detected.title) : t('another tagset');
  const difference = t('The model is for the {0} tagset, but the file uses {1}', model.tagset.title, theirs);
  if (!detected || !canMap(detected, model.tagset)) {
    return {
      problem: t(
        '{0} (it has the tag "{1}"). Select or train a model for that tagset.',
        difference,
        example ?? '',
      ),
    };
  }
  return {
    model: mappedTo(model, detected),
    notice: t('{0}. Tags are mapped between the two where that is safe.', difference),
  };
}

/** How the model suits the start of a file. A model of UPOS and FEATS makes the file be read for those. */
export function fitSource(model: Model, source: CorpusSource): ModelFit {
  source.reinterpret(inLayer(source.format, wantsUniversal(model.tagset)));
  return fitModel(forFile(model, source.name), tagsIn(source.sample()));
}

/** The model to use on a file. Throws if it is for another tagset. */
export function modelFor(model: Model, source: CorpusSource): Model {
  const fit = fitSource(model, source);
  if (!fit.model) throw new ModelError(`${source.name}: ${fit.problem}`);
  return fit.model;
}

/** Refuses a file that the model does not suit, and says so if its tags must be mapped. */
export function admitSource(model: Model, source: CorpusSource, reporter: Reporter): void {
  modelFor(model, source);
  const { notice } = fitSource(model, source);
  if (notice !== undefined) reporter.note(`${source.name}: ${notice}`);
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
      throw new ModelError(`${file}: ${fit.problem ?? late}`);
    }
    tags = undefined;
  };
}
