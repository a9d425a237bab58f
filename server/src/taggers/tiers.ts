import { t } from '@vscode/l10n';
import * as z from 'zod';
import { InputError } from '../base/errors';
import type { Tag, Tagset } from '../tagset/tagset';

/** The part of a tag that one step of a tiered tagger decides. */
export interface Tier {
  /** A small number for what the tag has in this tier. It depends on the tagset alone. */
  valueOf(tag: Tag): number;
  /** An upper bound of the values, exclusive. */
  readonly size: number;
}

export const CLASS = 'class';

/** [tier] the attributes, or `class`, that it decides. */
export type TierNames = readonly (readonly string[])[];

/** `byDefault` tells the user what the tagger does without the option. */
export function tiersOption(byDefault: string): z.ZodOptional<z.ZodArray<z.ZodArray<z.ZodString>>> {
  return z
    .array(z.array(z.string()).min(1))
    .min(1)
    .optional()
    .describe(`Lists of attribute names or "class", each decided together. By default ${byDefault}.`);
}

/** The class, then each attribute alone, in the tagset's order. */
export function defaultTiers(tagset: Tagset): string[][] {
  return [[CLASS], ...tagset.attributes.map(({ name }) => [name])];
}

/** `names` are attributes, or `class`, to be decided together. */
export function tierOf(names: readonly string[], tagset: Tagset): Tier {
  if (names.length === 0) return { valueOf: () => 0, size: 1 };
  return names
    .map((name): Tier => {
      if (name === CLASS) return { valueOf: (tag) => tag.classIndex, size: tagset.definition.classes.length };
      const attribute = tagset.attributeIndex(name);
      if (attribute < 0) {
        const known = defaultTiers(tagset).flat().join(', ');
        throw new InputError(
          t('A tier names "{0}", which the {1} tagset lacks. Use {2}.', name, tagset.title, known),
        );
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
