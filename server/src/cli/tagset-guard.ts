import { InputError } from '../base/errors';
import type { CorpusSource, PlacedBlock } from '../corpus/source';
import { tagsetMismatch } from '../model/compatibility';
import type { Model } from '../model/model';
import { tagsIn } from './inputs';

const ENOUGH_TAGS = 500;

function refuseOtherTags(model: Model, file: string, tags: readonly string[]): void {
  const mismatch = tagsetMismatch(model, tags);
  if (mismatch) throw new InputError(`${file}: ${mismatch}`);
}

/** Refuses a file whose start is in another tagset than the model's. */
export function refuseOtherTagset(model: Model, source: CorpusSource): void {
  refuseOtherTags(model, source.name, tagsIn(source.sample()));
}

/** Does the same for a file whose tags begin later on. The result takes the file's batches in order. */
export function tagsetWatch(model: Model, file: string): (batch: readonly PlacedBlock[]) => void {
  let tags: string[] | undefined = [];
  return (batch) => {
    tags = tags?.concat(tagsIn(batch.map(({ block }) => block)));
    if (!tags || tags.length < ENOUGH_TAGS) return;
    refuseOtherTags(model, file, tags);
    tags = undefined;
  };
}
