import { t } from '@vscode/l10n';
import * as z from 'zod';
import { InputError } from '../base/errors';
import { originalSize } from '../tagset/definition';
import type { Tag, Tagset } from '../tagset/tagset';

/** The part of a tag that one step of a tiered tagger decides. */
export interface Tier {
  /** A small number for what the tag has in this tier. It depends on the tagset alone, and stays as that grows. */
  valueOf(tag: Tag): number;
  /** An upper bound, exclusive, of the values that the tagset had before it grew. */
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

function together(high: Tier, low: Tier): Tier {
  const size = high.size * low.size;
  return {
    valueOf(tag) {
      const first = high.valueOf(tag);
      const second = low.valueOf(tag);
      if (first < high.size && second < low.size) return first * low.size + second;
      // Cantor's pairing numbers the newer pairs without knowing how many there will be.
      return size + ((first + second) * (first + second + 1)) / 2 + second;
    },
    size,
  };
}

/** The attributes that a tagset has gained by growing, and that none of these lists names. */
export function gainedAttributes(named: TierNames, { definition, attributes }: Tagset): string[] {
  const gained = attributes.slice(originalSize(definition).values.length).map(({ name }) => name);
  return gained.filter((name) => !named.flat().includes(name));
}

/** `names` are attributes, or `class`, to be decided together. */
export function tierOf(names: readonly string[], tagset: Tagset): Tier {
  if (names.length === 0) return { valueOf: () => 0, size: 1 };
  const original = originalSize(tagset.definition);
  return names
    .map((name): Tier => {
      if (name === CLASS) return { valueOf: (tag) => tag.classIndex, size: original.classes };
      const attribute = tagset.attributeIndex(name);
      if (attribute < 0) {
        const known = defaultTiers(tagset).flat().join(', ');
        throw new InputError(
          t('A tier names "{0}", which the {1} tagset lacks. Use {2}.', name, tagset.title, known),
        );
      }
      return {
        valueOf: (tag) => tag.values[attribute],
        size: (original.values.at(attribute) ?? 0) + 1,
      };
    })
    .reduce(together);
}
