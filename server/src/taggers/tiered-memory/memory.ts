import { getOrAdd } from '../../base/collections';
import { combine } from '../../base/hash';
import { buildCaseBase, type CaseBase } from '../../learners/memory/case-base';
import { Cases } from '../../learners/memory/cases';
import type { Word } from '../../morphology/word';
import type { Dilemma } from '../tiered/view';
import { WIDTH } from './features';

/** One tier's case bases, by key. */
export type Memory = readonly (readonly [number, CaseBase])[];

/** A dilemma with fewer cases is too rare to weigh features by. */
const LEAST_CASES = 150;

/** The key of the case base for this very dilemma. Known and unknown words never share one. */
export function ownKey(word: Word, dilemma: Dilemma): number {
  return combine(sharedKey(word), dilemma.key);
}

/** The key of the case base that the rare dilemmas share. */
export function sharedKey({ unknown }: Word): number {
  return unknown ? -2 : -1;
}

/** Sorts one tier's cases into case bases. */
export class MemoryBuilder {
  private readonly groups = new Map<number, { shared: number; cases: Cases }>();

  add(word: Word, dilemma: Dilemma, features: readonly number[], value: number): void {
    const { cases } = getOrAdd(this.groups, ownKey(word, dilemma), () => ({
      shared: sharedKey(word),
      cases: new Cases(WIDTH),
    }));
    cases.add(features, value);
  }

  build(mostFeatures: number): Memory {
    const bases = new Map<number, Cases>();
    for (const [key, { shared, cases }] of this.groups) {
      if (cases.size >= LEAST_CASES) bases.set(key, cases);
      else getOrAdd(bases, shared, () => new Cases(WIDTH)).addAll(cases);
    }
    return [...bases].map(([key, cases]) => [key, buildCaseBase(cases, mostFeatures)]);
  }
}
