import type { Constraints } from '../../morphology/word';
import { prefixesAt } from './context';
import { ContextCounts, type Observation } from './context-counts';
import type { Feature } from './features';
import type { Scope, TagList } from './tag-list';
import { LEAVE, type Template } from './templates';

/** A training sentence, as earlier runs have pruned it. */
export interface PrunedSentence {
  readonly lists: readonly TagList[];
  readonly gold: Constraints;
}

/** A sentence with the decisions that one run should make. */
export interface Lesson {
  readonly lists: readonly TagList[];
  /** [token][target] `LEAVE` where the chosen readings differ. */
  readonly right: readonly (readonly number[])[];
  /** [token] false where nothing is chosen, or an earlier run has struck the choice out. */
  readonly teaches: readonly boolean[];
}

export function lessonOf({ lists, gold }: PrunedSentence, targets: readonly Feature[]): Lesson {
  const chosen = lists.map(({ inPlay }, index) => inPlay.filter((candidate) => gold[index]?.[candidate]));
  const teaches = chosen.map(({ length }) => length > 0);
  const right = lists.map((list, index) =>
    targets.map((target) => list.commonValue(teaches[index] ? chosen[index] : list.inPlay, target)),
  );
  return { lists, right, teaches };
}

export function scopeOf(lessons: readonly Lesson[], targets: readonly Feature[]): Scope {
  const leaves = new Map<string, Feature[]>();
  for (const { right, teaches } of lessons) {
    for (const [position, values] of right.entries()) {
      if (!teaches[position] || !values.includes(LEAVE)) continue;
      const left = targets.filter((_, target) => values[target] === LEAVE);
      leaves.set(left.join(), left);
    }
  }
  return { targets, leaves: [...leaves.values()] };
}

/** Counts a template at each token that is ambiguous in its target. */
export function countTemplate(
  template: Template,
  lessons: readonly Lesson[],
  { targets }: Scope,
  threshold: number,
): ContextCounts {
  const target = targets.indexOf(template.target);
  const observations: Observation[] = [];
  for (const { lists, right, teaches } of lessons) {
    for (let position = 0; position < lists.length; position++) {
      if (!teaches[position] || !lists[position].isAmbiguous(template.target)) continue;
      const place = { lists, position, targets, decided: (back: number) => right[position - back] };
      observations.push({ prefixes: prefixesAt(template, place), value: right[position][target] });
    }
  }
  return ContextCounts.learn(observations, threshold);
}
