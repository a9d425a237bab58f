import { getOrAdd } from '../base/collections';
import { BUILTIN_TAGSETS, IPIPAN } from './builtin';
import type { Tag, Tagset } from './tagset';

/** Tags of two Polish tagsets correspond when they are the same once stripped of what only one of them marks. */

const RENAMED: Readonly<Record<string, string>> = { part: 'qub', frag: 'burk' };
/** Classes that the IPI PAN tagset does not tell apart. */
const MERGED: Readonly<Record<string, string>> = {
  comp: 'conj',
  interj: 'qub',
  burk: 'qub',
  adv: 'qub',
  brev: 'xxx',
};

function sharedKey(tag: Tag, tagset: Tagset, coarse: boolean): string {
  const [written, ...values] = tag.text.split(':');
  let name = RENAMED[written] ?? written;
  if (name === 'num' && values.includes('col')) name = 'numcol';
  if (coarse && MERGED[name] && (name !== 'adv' || values.length === 0)) return MERGED[name];
  const isInOneTagsetOnly = (value: string): boolean =>
    ['col', 'ncol', 'pt'].includes(value) ||
    name === 'adjp' ||
    (value === 'ter' && (name === 'praet' || name === 'winien'));
  const kept = values
    .filter((value) => !isInOneTagsetOnly(value))
    .map((value) => (tagset === IPIPAN && value === 'comp' ? 'com' : value));
  return [name, ...kept].join(':');
}

function allTags(tagset: Tagset): Tag[] {
  return tagset.definition.classes.flatMap(({ name }, classIndex) =>
    tagset.slots[classIndex]
      .reduce(
        (heads, { attribute, optional }) => [
          ...(optional ? heads : []),
          ...heads.flatMap((head) =>
            tagset.attributes[attribute].values.map((value) => `${head}:${value.name}`),
          ),
        ],
        [name],
      )
      .flatMap((text) => tagset.tag(text) ?? []),
  );
}

/** A sort key that puts the usual tag first: the shortest, except that a neuter noun is non-collective by default. */
function sortKey({ text }: Tag): number {
  return /^subst:.*:n:ncol$/.test(text) ? 0 : text.length;
}

export function canMap(from: Tagset, to: Tagset): boolean {
  return BUILTIN_TAGSETS.includes(from) && BUILTIN_TAGSETS.includes(to);
}

/** Gives the tags of `to` that a tag of `from` may stand for. One with no safe counterpart has none. */
export function tagMapping(from: Tagset, to: Tagset): (tag: Tag) => readonly Tag[] {
  const coarse = from === IPIPAN || to === IPIPAN;
  const groups = new Map<string, Tag[]>();
  for (const tag of allTags(to).sort((a, b) => sortKey(a) - sortKey(b)))
    getOrAdd(groups, sharedKey(tag, to, coarse), () => []).push(tag);
  const known = new Map<Tag, readonly Tag[]>();
  return (tag) => getOrAdd(known, tag, () => groups.get(sharedKey(tag, from, coarse)) ?? []);
}
