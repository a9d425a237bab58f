import { getOrAdd } from '../base/collections';
import type { ParsedReading } from './dictionary';
import type { Casing, Spelling } from './spelling';

/** One reading of one spelling, and how often the training corpus chose it. */
export interface Observation extends ParsedReading {
  readonly spelling: Spelling;
  readonly count: number;
}

/** One reading in the lexicon, whose key is the lower-case form. */
export type LexiconEntry = readonly [casing: Casing, tag: string, lemma: string, count: number];

export function learnLexicon(observations: readonly Observation[]): Map<string, LexiconEntry[]> {
  const lexicon = new Map<string, LexiconEntry[]>();
  for (const { spelling, tag, lemma, count } of observations) {
    getOrAdd(lexicon, spelling.lower, () => []).push([spelling.casing, tag.text, lemma, count]);
  }
  return lexicon;
}

/** How often a lemma was chosen, in any of its forms: the index of a class and then its count, for each class. */
export type LemmaCounts = readonly number[];

export function countInClass(counts: LemmaCounts, classIndex: number): number {
  for (let at = 0; at < counts.length; at += 2) if (counts[at] === classIndex) return counts[at + 1];
  return 0;
}

export function learnLemmaCounts(observations: readonly Observation[]): Map<string, LemmaCounts> {
  const lemmas = new Map<string, number[]>();
  for (const { lemma, tag, count } of observations) {
    const counts = getOrAdd(lemmas, lemma, () => []);
    let at = 0;
    while (at < counts.length && counts[at] !== tag.classIndex) at += 2;
    if (at === counts.length) counts.push(tag.classIndex, 0);
    counts[at + 1] += count;
  }
  return lemmas;
}
