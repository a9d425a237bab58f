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
export interface LabelledSentence {
  readonly lists: readonly TagList[];
  /** [token][target] `LEAVE` where the chosen readings differ. */
  readonly right: readonly (readonly number[])[];
  /** [token] false where nothing is chosen, or an earlier run has removed the choice. */
  readonly hasLabel: readonly boolean[];
}

export function labelSentence(
  { lists, gold }: PrunedSentence,
  targets: readonly Feature[],
): LabelledSentence {
  const chosen = lists.map(({ remaining }, index) =>
    remaining.filter((candidate) => gold[index]?.[candidate]),
  );
  const hasLabel = chosen.map(({ length }) => length > 0);
  const right = lists.map((list, index) =>
    targets.map((target) => list.commonValue(hasLabel[index] ? chosen[index] : list.remaining, target)),
  );
  return { lists, right, hasLabel };
}

export function scopeOf(labelled: readonly LabelledSentence[], targets: readonly Feature[]): Scope {
  const leaves = new Map<string, Feature[]>();
  for (const { right, hasLabel } of labelled) {
    for (const [position, values] of right.entries()) {
      if (!hasLabel[position] || !values.includes(LEAVE)) continue;
      const left = targets.filter((_, target) => values[target] === LEAVE);
      leaves.set(left.join(), left);
    }
  }
  return { targets, leaves: [...leaves.values()] };
}

/** Counts a template at each token that is ambiguous in its target. */
export function countTemplate(
  template: Template,
  labelled: readonly LabelledSentence[],
  { targets }: Scope,
  threshold: number,
): ContextCounts {
  const target = targets.indexOf(template.target);
  const observations: Observation[] = [];
  for (const { lists, right, hasLabel } of labelled) {
    for (let position = 0; position < lists.length; position++) {
      if (!hasLabel[position] || !lists[position].isAmbiguous(template.target)) continue;
      const place = { lists, position, targets, decided: (back: number) => right[position - back] };
      observations.push({ prefixes: prefixesAt(template, place), value: right[position][target] });
    }
  }
  return ContextCounts.learn(observations, threshold);
}
