import { argMax, BoundedMap, getOrAdd } from '../../base/collections';
import { combine, hashText } from '../../base/hash';
import { LabelSet, type Label, type Layout, type Position } from '../../learners/transformation/text';
import type { Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Tag, Tagset } from '../../tagset/tagset';
import type { TierStep } from '../tiered/cascade';
import { confidenceLevel, type Unigram } from '../tiered/unigram';
import { viewAt } from '../tiered/view';
import { tierOf, type Tier } from '../tiers';
import { layoutFor } from './templates';

export interface TokenPosition extends Position {
  /** [label of the label set] its state in the tier. */
  readonly states: readonly number[];
  /** [state] its probability by the form alone. */
  readonly shares: readonly number[];
}

const CACHED_LABEL_SETS = 50_000;

const spellings = new WordCache(({ lower, casing }) => [
  hashText(lower),
  hashText(lower, -2),
  hashText(casing),
]);

/** Puts sentences in the terms of the transformation learner, for one tier. */
export class PositionMaker {
  readonly layout: Layout;
  private readonly parts: readonly Tier[];
  private readonly labelSets = new BoundedMap<number | string, LabelSet>(CACHED_LABEL_SETS);

  constructor(
    names: readonly string[],
    tagset: Tagset,
    private readonly unigram: Unigram,
  ) {
    this.layout = layoutFor(names);
    this.parts = names.map((name) => tierOf([name], tagset));
  }

  /** Each token starts with the likeliest of its open values. */
  positions(words: readonly Word[], { tier, remaining, open }: Omit<TierStep, 'weigh'>): TokenPosition[] {
    return words.map((word, index) => {
      const token = remaining[index];
      const { states: all, stateOf } = token.valuesIn(tier);
      const states: number[] = [];
      for (let state = 0; state < all.size; state++) if (open[index][state]) states.push(state);
      const key =
        states.length === 1 ? all.labels[states[0]] : states.map((state) => all.labels[state]).join();
      const tagIn = (state: number): Tag => word.candidates[all.size === 1 ? 0 : stateOf.indexOf(state)].tag;
      const labelSet = getOrAdd(
        this.labelSets,
        key,
        () => new LabelSet(states.map((state) => this.labelOf(tagIn(state)))),
      );

      const shares = this.unigram.shares(word, token, tier);
      const start = argMax(states.map((state) => shares[state]));
      const ambiguity = token.ambiguityIn(tier);
      const confidence = ambiguity.ambiguous
        ? confidenceLevel(this.unigram.likeliest(word, ambiguity).share)
        : -1;
      const [form, ending, casing] = spellings.get(word);
      const { classes, cases } = token.view;
      const agrees = (offset: number): number =>
        states.length > 1 ? ambiguity.agreeingWith(viewAt(remaining, index + offset)) : 0;
      const facts = [form, ending, casing, classes, cases, ambiguity.key, confidence, agrees(-1), agrees(1)];
      const kind = combine(combine(labelSet.labels[start][0], confidence), Number(word.unknown));
      return { labelSet, start, facts, kind, states, shares };
    });
  }

  private labelOf(tag: Tag): Label {
    const values = this.parts.map((part) => part.valueOf(tag));
    return values.length > 1 ? [values.reduce(combine, 0), ...values] : values;
  }
}
