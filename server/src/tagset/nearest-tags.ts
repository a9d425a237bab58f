import leven from 'leven';
import type { Tagset } from './tagset';

const MOST_TAGS = 40;
/** Two typos in one field, or two letters swapped. */
const MOST_TYPOS = 2;

/** The names that are nearest to any of the written ones, if any is near. */
function nearest(names: readonly string[], written: readonly string[]): string[] {
  const distances = names.map((name) => Math.min(...written.map((field) => leven(name, field))));
  const least = Math.min(...distances);
  return names.filter(
    (name, index) => distances[index] === least && least <= Math.min(MOST_TYPOS, name.length - 1),
  );
}

function tagsOfClass(className: string, fields: readonly string[], tagset: Tagset): string[] {
  const slots = tagset.slots[tagset.classIndex(className)].map(({ attribute, optional }) => {
    const names = tagset.attributes[attribute].values.map(({ name }) => name);
    const written = fields.find((field) => field.split('.').every((value) => names.includes(value)));
    return { names, optional, written };
  });
  const unmatched = fields.filter((field) => !slots.some(({ written }) => written === field));
  return slots.reduce(
    (heads, { names, optional, written }) => {
      const meant = written === undefined ? nearest(names, unmatched) : [written];
      if (meant.length === 0 && optional) return heads;
      const values = meant.length > 0 ? meant : names;
      return heads.flatMap((head) => values.map((value) => `${head}:${value}`)).slice(0, MOST_TAGS);
    },
    [className],
  );
}

/** Valid tags that an invalid one may be meant for: values put in order, misspelt ones fixed, gaps filled. */
export function nearestTags(invalid: string, tagset: Tagset): string[] {
  const [className, ...fields] = invalid
    .slice(0, 200)
    .toLowerCase()
    .split(/\s*:\s*/);
  const classNames = tagset.definition.classes.map(({ name }) => name);
  return nearest(classNames, [className]).flatMap((name) => tagsOfClass(name, fields, tagset));
}
