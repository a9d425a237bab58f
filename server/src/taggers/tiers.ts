import { InputError } from '../base/errors';
import type { Tag, Tagset } from '../tagset/tagset';

/** The part of a tag that one step of a tiered tagger decides. */
export interface Tier {
  /** A small number for what the tag has in this tier. It depends on the tagset alone. */
  valueOf(tag: Tag): number;
  /** More than any value. */
  readonly size: number;
}

const CLASS = 'class';

/** The class, then each attribute alone, in the tagset's order. */
export function defaultTiers(tagset: Tagset): string[][] {
  return [[CLASS], ...tagset.attributes.map(({ name }) => [name])];
}

/** `names` are attributes, or `class`, to be decided together. */
export function tierOf(names: readonly string[], tagset: Tagset): Tier {
  return names
    .map((name): Tier => {
      if (name === CLASS) return { valueOf: (tag) => tag.classIndex, size: tagset.definition.classes.length };
      const attribute = tagset.attributeIndex(name);
      if (attribute < 0) {
        const known = defaultTiers(tagset).flat().join(', ');
        throw new InputError(`A tier names "${name}", which the ${tagset.title} tagset lacks. Use ${known}.`);
      }
      return {
        valueOf: (tag) => tag.values[attribute],
        size: tagset.attributes[attribute].values.length + 1,
      };
    })
    .reduce((high, low) => ({
      valueOf: (tag) => high.valueOf(tag) * low.size + low.valueOf(tag),
      size: high.size * low.size,
    }));
}
