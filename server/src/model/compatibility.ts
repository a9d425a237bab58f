import { detectTagset } from '../tagset/detect';
import type { Model } from './model';

/** Why the model does not suit a file with these tags; undefined when it does. */
export function tagsetMismatch(model: Model, tags: Iterable<string>): string | undefined {
  const all = [...tags];
  const detected = detectTagset(all, model.tagset);
  if (detected === model.tagset) return undefined;
  const example = all.find(
    (tag) => model.tagset.problemWith(tag) !== undefined && detected?.problemWith(tag) === undefined,
  );
  const theirs = detected ? `the ${detected.title} tagset` : 'another tagset';
  return `The model is for the ${model.tagset.title} tagset, but the file uses ${theirs} (it has the tag "${example}"). Select or train a model for that tagset.`;
}
