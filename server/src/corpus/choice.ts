import { expandDots, withoutMember } from '../tagset/dotted';
import type { WantedReading } from './block';
import type { Reading } from './token';

/** Changes to one token's readings, as lists for `Format.editReadings`. No reading is ever dropped. */

export type LemmaAndTag = Pick<Reading, 'lemma' | 'tag'>;

export function unchanged(readings: readonly Reading[]): WantedReading[] {
  return readings.map(({ lemma, tag, chosen, rejected }, original) => ({
    lemma,
    tag,
    chosen,
    original,
    ...(rejected && { rejected }),
  }));
}

export function undotted(readings: readonly LemmaAndTag[]): LemmaAndTag[] {
  return readings.flatMap(({ lemma, tag }) => expandDots(tag).map((member) => ({ lemma, tag: member })));
}

/** Whether the reading, which may be dotted, is or includes this undotted one. */
export function covers(reading: LemmaAndTag, member: LemmaAndTag): boolean {
  return (
    (reading.tag === member.tag ||
      (reading.tag.includes('.') && expandDots(reading.tag).includes(member.tag))) &&
    (reading.lemma === member.lemma || reading.lemma.normalize() === member.lemma.normalize())
  );
}

/** Morfeusz tells homonyms apart by a suffix, as in `rad:v`. It stays part of the lemma in a file that has it. */
export function withoutHomonymSuffix(lemma: string): string {
  return lemma.replace(/(?<=[\p{L}\p{M}]):\p{L}[\p{L}\d.~+]*$/u, '');
}

export function withoutSuffix({ lemma, tag }: LemmaAndTag): LemmaAndTag {
  return { lemma: withoutHomonymSuffix(lemma), tag };
}

/** The distinct readings as sorted, normalised strings. Stored marks hold these, so they must never change. */
export function spelledOut(readings: readonly LemmaAndTag[]): string[] {
  return [...new Set(readings.map(({ lemma, tag }) => `${lemma.normalize()} ${tag}`))].sort();
}

export function clearChoice(readings: readonly WantedReading[]): WantedReading[] {
  return readings.map((reading) => (reading.chosen ? { ...reading, chosen: false } : reading));
}

/** Appends the readings that the list lacks, as unchosen. */
export function addReadings(
  readings: readonly WantedReading[],
  added: readonly LemmaAndTag[],
): WantedReading[] {
  const lacking = added.filter((member) => !readings.some((reading) => covers(reading, member)));
  return [...readings, ...lacking.map(({ lemma, tag }) => ({ lemma, tag, chosen: false }))];
}

/** Marks one undotted reading, adding it or splitting it off a dotted tag as needed. */
export function setChosen(
  readings: readonly WantedReading[],
  member: LemmaAndTag,
  chosen: boolean,
): WantedReading[] {
  const list = addReadings(readings, [member]);
  const exact = list.findIndex(({ lemma, tag }) => lemma === member.lemma && tag === member.tag);
  const index = exact >= 0 ? exact : list.findIndex((reading) => covers(reading, member));
  const holder = list[index];
  if (holder.chosen === chosen) return list;
  const marked = { ...holder, tag: member.tag, chosen, ...(holder.rejected && { rejected: false }) };
  if (holder.tag === member.tag) return list.with(index, marked);
  const rest = withoutMember(holder.tag, member.tag).map((tag) => ({
    lemma: holder.lemma,
    tag,
    chosen: holder.chosen,
    ...(holder.rejected && { rejected: true }),
  }));
  return list.toSpliced(index, 1, marked, ...rest);
}

/** Makes one undotted reading the only chosen one. */
export function choose(readings: readonly WantedReading[], member: LemmaAndTag): WantedReading[] {
  return setChosen(clearChoice(readings), member, true);
}
