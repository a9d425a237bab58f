import { addTo, getOrAdd } from '../base/collections';
import type { Analysis } from './dictionary';
import type { Casing, Spelling } from './spelling';

/** One reading of one spelling, and how often the training corpus chose it. */
export interface Sighting extends Analysis {
  readonly spelling: Spelling;
  readonly count: number;
}

/** Kept under the lower-case form. */
export type LexiconEntry = readonly [casing: Casing, tag: string, lemma: string, count: number];

export function learnLexicon(sightings: readonly Sighting[]): Map<string, LexiconEntry[]> {
  const lexicon = new Map<string, LexiconEntry[]>();
  for (const { spelling, tag, lemma, count } of sightings) {
    getOrAdd(lexicon, spelling.lower, () => []).push([spelling.casing, tag.text, lemma, count]);
  }
  return lexicon;
}

export function lemmaKey({ lemma, tag }: Analysis): string {
  return `${tag.classIndex} ${lemma}`;
}

/** How often each lemma was chosen in each class, in any of its forms. */
export function learnLemmaCounts(sightings: readonly Sighting[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const sighting of sightings) addTo(counts, lemmaKey(sighting), sighting.count);
  return counts;
}
