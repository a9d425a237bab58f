import { getOrAdd, sum } from '../../base/collections';
import { hashSet, hashText } from '../../base/hash';
import type { Candidate, Word } from '../../morphology/word';
import { LEMMA, valueOf, valuesOf, type Feature } from './features';
import { LEAVE } from './templates';

/** The decisions that a run can make. */
export interface Scope {
  readonly targets: readonly Feature[];
  /** The sets of targets that the training corpus leaves open together. */
  readonly leaves: readonly (readonly Feature[])[];
}

export interface Decision {
  /** [target] a value, or `LEAVE`. */
  readonly values: readonly number[];
  /** The candidates that it keeps. */
  readonly kept: readonly number[];
}

interface ValueSet {
  readonly values: readonly number[];
  readonly hash: number;
}

/** A word's candidates, as earlier runs have pruned them. */
export class TagList {
  readonly form: number;
  private readonly valueSets: (ValueSet | undefined)[] = [];
  private cached?: { readonly scope: Scope; readonly decisions: readonly Decision[] };

  constructor(
    readonly word: Word,
    readonly remaining: readonly number[] = [...word.candidates.keys()],
    /** What is left of the ambiguity class. */
    private readonly visible: readonly Candidate[] = word.ambiguityClass,
  ) {
    this.form = hashText(word.lower);
  }

  /** The values that contexts can see. */
  available(feature: Feature): ValueSet {
    let valueSet = this.valueSets[feature - LEMMA];
    if (!valueSet) {
      const values = [...new Set(this.visible.flatMap((candidate) => valuesOf(candidate, feature)))];
      this.valueSets[feature - LEMMA] = valueSet = { values, hash: hashSet(values) };
    }
    return valueSet;
  }

  /** The value that these candidates share, or else `LEAVE`. */
  commonValue(candidates: readonly number[], feature: Feature): number {
    const all = this.word.candidates;
    const value = valueOf(all[candidates[0]], feature);
    return candidates.every((candidate) => valueOf(all[candidate], feature) === value) ? value : LEAVE;
  }

  isAmbiguous(feature: Feature): boolean {
    return this.commonValue(this.remaining, feature) === LEAVE;
  }

  /** The remaining candidates, in groups that agree in these features. */
  groupedBy(features: readonly Feature[]): number[][] {
    const groups = new Map<string, number[]>();
    for (const candidate of this.remaining) {
      const key = features.map((feature) => valueOf(this.word.candidates[candidate], feature)).join();
      getOrAdd(groups, key, () => []).push(candidate);
    }
    return [...groups.values()];
  }

  decisions(scope: Scope): readonly Decision[] {
    if (this.cached?.scope === scope) return this.cached.decisions;
    const decisions = [[], ...scope.leaves].flatMap((left) =>
      this.groupedBy(scope.targets.filter((target) => !left.includes(target)))
        .filter((kept) => left.every((target) => this.commonValue(kept, target) === LEAVE))
        .map((kept) => ({ kept, values: scope.targets.map((target) => this.commonValue(kept, target)) })),
    );
    this.cached = { scope, decisions };
    return decisions;
  }

  /** The chance of a decision given the form alone. One that leaves several ways open gets their mean. */
  priorOf({ values, kept }: Decision, { targets }: Scope): number {
    const mass = sum(kept.map((candidate) => this.word.candidates[candidate].prior));
    if (!values.includes(LEAVE)) return mass;
    return mass / this.groupedBy(targets).filter(([first]) => kept.includes(first)).length;
  }

  /** The list unified with a decision. */
  after({ values, kept }: Decision, { targets }: Scope): TagList {
    if (kept.length === this.remaining.length) return this;
    const visible = this.visible.filter((candidate) =>
      targets.every(
        (target, index) => values[index] === LEAVE || values[index] === valueOf(candidate, target),
      ),
    );
    // A candidate from outside the ambiguity class must not show its other values to later runs.
    return new TagList(this.word, kept, visible.length > 0 ? visible : this.visible);
  }
}
