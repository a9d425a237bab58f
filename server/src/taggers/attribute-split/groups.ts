import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Tagset } from '../../tagset/tagset';
import { CLASS, defaultTiers } from '../tiers';

/** The attributes of each group, where `class` is the class. An empty list asks for the tagset's own groups. */
export type AttributeGroups = readonly (readonly string[])[];

/** The class, number with gender, and case; or each attribute alone where the hints name none of them. */
function ownGroups(tagset: Tagset): AttributeGroups {
  const { number, gender, case: grammaticalCase } = tagset.definition.hints;
  const hinted = [[number, gender], [grammaticalCase]];
  const isHinted = hinted.flat().some((name) => tagset.attributeIndex(name) >= 0);
  const free = new Set(defaultTiers(tagset).flat());
  // Hints may be missing, or name one attribute twice.
  return (isHinted ? [[CLASS], ...hinted] : defaultTiers(tagset)).map((names) =>
    names.filter((name): name is string => name !== undefined && free.delete(name)),
  );
}

/** Groups that hold the class and every attribute just once. Whatever `asked` leaves out is the last. */
export function completeGroups(asked: AttributeGroups, tagset: Tagset): AttributeGroups {
  const known = defaultTiers(tagset).flat();
  const groups = asked.length > 0 ? asked : ownGroups(tagset);
  const free = new Set(known);
  for (const name of groups.flat()) {
    if (!known.includes(name)) {
      throw new InputError(
        t(
          '"attributeGroups" names "{0}", which the {1} tagset lacks. Use {2}.',
          name,
          tagset.title,
          known.join(', '),
        ),
      );
    }
    if (!free.delete(name))
      throw new InputError(t('"attributeGroups" names "{0}" twice. Put it in just one group.', name));
  }
  return [...groups, [...free]].filter((names) => names.length > 0);
}
