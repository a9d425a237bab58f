import { getOrAdd } from '../base/collections';
import type { Answer } from './answer';
import type { Breakdown, Category } from './report';
import { Score } from './score';

const WORD_SEGMENT = /[\p{L}\p{N}]/u;

/** In the order of Kuta et al.'s Table 4, each with the field of an answer that is needed to measure it. */
const NEEDS: Record<Category, 'unknown' | 'knownTags' | undefined> = {
  all: undefined,
  known: 'unknown',
  unknown: 'unknown',
  ambiguous: 'knownTags',
  wordSegments: undefined,
  wordSegmentsWithKnownTags: 'knownTags',
  wordSegmentsWithUnknownTags: 'knownTags',
  unknownWordSegments: 'unknown',
  sentences: undefined,
};

export const CATEGORIES = Object.keys(NEEDS) as readonly Category[];

export function canMeasure(category: Category, answer: Answer): boolean {
  const need = NEEDS[category];
  return need === undefined || answer[need] !== undefined;
}

/** As in the paper, a word segment is unknown, or else has a known tag or an unknown one. */
export function categoriesOf(
  form: string,
  gold: readonly string[],
  { unknown, knownTags }: Answer,
): Category[] {
  const categories: Category[] = ['all', unknown ? 'unknown' : 'known'];
  if (knownTags && knownTags.length > 1) categories.push('ambiguous');
  if (!WORD_SEGMENT.test(form)) return categories;
  categories.push('wordSegments');
  if (unknown) categories.push('unknownWordSegments');
  else if (knownTags?.some((tag) => gold.includes(tag))) categories.push('wordSegmentsWithKnownTags');
  else categories.push('wordSegmentsWithUnknownTags');
  return categories;
}

/** One system's accuracy in each category. */
export class CategoryTally {
  private readonly scores = new Map<Category, Score>();

  /** Both lists go over the scored tokens of one sentence. */
  add(categories: readonly (readonly Category[])[], rights: readonly boolean[], fold: number): void {
    for (const [token, right] of rights.entries())
      for (const category of categories[token]) this.score(category).add(right, fold);
    this.score('sentences').add(!rights.includes(false), fold);
  }

  score(category: Category): Score {
    return getOrAdd(this.scores, category, () => new Score());
  }

  breakdown(measurable: readonly Category[]): Breakdown {
    return Object.fromEntries(measurable.map((category) => [category, this.score(category).measure]));
  }
}
