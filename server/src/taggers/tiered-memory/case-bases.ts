import { getOrAdd } from '../../base/collections';
import { combine } from '../../base/hash';
import { buildCaseBase, type CaseBase } from '../../learners/memory/case-base';
import { Cases } from '../../learners/memory/cases';
import type { Word } from '../../morphology/word';
import type { TierAmbiguity } from '../tiered/view';
import { WIDTH } from './features';

/** One tier's case bases, by key. */
export type CaseBases = readonly (readonly [number, CaseBase])[];

/** A set of values with fewer cases than this is too rare for feature weights of its own. */
const LEAST_CASES = 150;

/** The key of the case base for this set of values. Known and unknown words never share one. */
export function ownKey(word: Word, ambiguity: TierAmbiguity): number {
  return combine(sharedKey(word), ambiguity.key);
}

/** The key of the case base that rare sets of values share. */
export function sharedKey({ unknown }: Word): number {
  return unknown ? -2 : -1;
}

/** Sorts one tier's cases into case bases. */
export class CaseBaseBuilder {
  private readonly groups = new Map<number, { shared: number; cases: Cases }>();

  add(word: Word, ambiguity: TierAmbiguity, features: readonly number[], value: number): void {
    const { cases } = getOrAdd(this.groups, ownKey(word, ambiguity), () => ({
      shared: sharedKey(word),
      cases: new Cases(WIDTH),
    }));
    cases.add(features, value);
  }

  build(mostFeatures: number): CaseBases {
    const bases = new Map<number, Cases>();
    for (const [key, { shared, cases }] of this.groups) {
      if (cases.size >= LEAST_CASES) bases.set(key, cases);
      else getOrAdd(bases, shared, () => new Cases(WIDTH)).addAll(cases);
    }
    return [...bases].map(([key, cases]) => [key, buildCaseBase(cases, mostFeatures)]);
  }
}
