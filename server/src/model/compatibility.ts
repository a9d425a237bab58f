import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { detectTagset } from '../tagset/detect';
import { canMap } from '../tagset/mapping';
import type { Tagset } from '../tagset/tagset';
import { MappedModel } from './mapped-model';
import type { Model } from './model';

export interface ModelFit {
  /** What to use on the file. It is the same object each time for the same tagset. */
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
