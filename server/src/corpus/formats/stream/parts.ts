import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { LemmaAndTag } from '../../choice';
import { quoted } from '../block-builder';
import { UNKNOWN_TAG } from '../unknown-reading';

/** What CG-3 and Apertium streams share, so that an analysis has the same lemma and tag in both. */

/** A reading has several parts where a word carries clitics. `tags` may include those that are not morphology. */
export interface Part {
  readonly lemma: string;
  readonly tags: readonly string[];
}

export const SENTENCE_END_TAG = 'sent';
export const FUNCTION = /^@./;
export const DEPENDENCY = /^#(\d+)(?:->|→)(\d+)$/;
export const TRACE = /^(?!ID:)[A-Z][A-Z-]{2,}(?:\(.*\))?:\d/;
const RELATION = /^(?:ID|R):./;
/** Also secondary tags and weights, error tags, semantic roles and quoted strings. */
const NOT_MORPHOLOGY = new RegExp(
  [FUNCTION, DEPENDENCY, TRACE, RELATION, /^<.*>$|^[&§"]./].map(({ source }) => source).join('|'),
);
/** Stands for a space in the lemma of a later part, since spaces separate the tags. */
const VISIBLE_SPACE = '␣';

export const isMorphology = (tag: string): boolean => !NOT_MORPHOLOGY.test(tag);
export const startsPart = (tag: string): boolean => tag.length > 1 && tag.startsWith('+');
export const partMarker = (lemma: string): string => `+${lemma.replaceAll(' ', VISIBLE_SPACE)}`;

/** Cuts a list of tags at each `+lemma`. */
export function splitParts(lemma: string, tags: readonly string[]): Part[] {
  const parts = [{ lemma, tags: [] as string[] }];
  for (const tag of tags) {
    if (startsPart(tag)) parts.push({ lemma: tag.slice(1).replaceAll(VISIBLE_SPACE, ' '), tags: [] });
    else parts[parts.length - 1].tags.push(tag);
  }
  return parts;
}

export function joinParts(parts: readonly Part[]): string[] {
  return parts.flatMap(({ lemma, tags }, index) => (index === 0 ? tags : [partMarker(lemma), ...tags]));
}

export function readingOf(parts: readonly Part[]): LemmaAndTag {
  const { lemma } = parts[0];
  const tag = joinParts(parts).filter(isMorphology).join(' ');
  return tag === '' && lemma.startsWith('*') ? { lemma: lemma.slice(1), tag: UNKNOWN_TAG } : { lemma, tag };
}

/** Refuses a tag that would be read back as another. */
export function partsOf({ lemma, tag }: LemmaAndTag, formatTitle: string): Part[] {
  if (tag === UNKNOWN_TAG) return [{ lemma: `*${lemma}`, tags: [] }];
  const tags = tag === '' ? [] : tag.split(' ');
  if (tags.every((one) => /^\S+$/.test(one) && isMorphology(one))) return splitParts(lemma, tags);
  throw new InputError(t('{0} cannot stand as a tag in {1}.', quoted(tag), formatTitle));
}

/** The new parts, each with the tags that are not morphology of the old part in its place. */
export function keepingExtras(parts: readonly Part[], old: readonly Part[]): Part[] {
  return parts.map(({ lemma, tags }, index) => {
    const extras = old.at(index)?.tags.filter((tag) => !isMorphology(tag)) ?? [];
    return { lemma, tags: [...tags, ...extras] };
  });
}

/** A word's place in the syntax is written on its reading, so a newly chosen one takes over the kinds that it lacks. */
export function inheritingSyntax(parts: readonly Part[], former: readonly Part[]): Part[] {
  return parts.map(({ lemma, tags }, index) => {
    const lacking = [FUNCTION, DEPENDENCY, RELATION].filter((kind) => !tags.some((tag) => kind.test(tag)));
    const inherited = former.at(index)?.tags.filter((tag) => lacking.some((kind) => kind.test(tag))) ?? [];
    return { lemma, tags: [...tags, ...inherited] };
  });
}
