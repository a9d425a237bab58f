import { BoundedMap, getOrAdd } from '../../base/collections';
import { combine } from '../../base/hash';
import { LabelSet, type Position } from '../../learners/transformation/text';
import type { Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Grammar } from '../grammar';
import { classAndCase, profileAt } from '../whole-tag/profile';
import type { TagCounts } from '../whole-tag/tag-counts';
import { confidenceLevel } from '../tiered/unigram';

export interface WordPosition extends Position {
  /** [label of the label set] its candidate. */
  readonly candidates: readonly number[];
}

/** Which of a word's candidates rules may choose. */
export interface Shortlist {
  readonly mostTags: number;
  readonly leastShare: number;
}

const CACHED_LABEL_SETS = 50_000;

/** Converts words to the transformation learner's positions. Each starts with its likeliest tag. */
export class PositionMaker {
  private readonly labelSets = new BoundedMap<string, LabelSet>(CACHED_LABEL_SETS);
  private readonly unconstrained = new WordCache((word) => this.make(word));

  constructor(
    private readonly grammar: Grammar,
    private readonly counts: TagCounts,
    private readonly shortlist: Shortlist,
  ) {}

  position(word: Word, open?: readonly boolean[]): WordPosition {
    return open?.includes(true) ? this.make(word, open) : this.unconstrained.get(word);
  }

  private make(word: Word, open?: readonly boolean[]): WordPosition {
    const { mostTags, leastShare } = this.shortlist;
    const shares = this.counts.byForm(word);
    const ranked = [...shares.keys()]
      .filter((at) => open?.[at] ?? true)
      .sort((a, b) => shares[b] - shares[a]);
    const [best] = ranked;
    // In a fixed order, so that words with the same tags share a label set.
    const candidates = ranked
      .filter((at, rank) => rank < mostTags && shares[at] >= leastShare * shares[best])
      .sort((a, b) => word.candidates[a].tag.hash - word.candidates[b].tag.hash);
    const tags = candidates.map((at) => word.candidates[at].tag);
    const labelSet = getOrAdd(
      this.labelSets,
      tags.map(({ id }) => id).join(),
      () => new LabelSet(tags.map((tag) => [tag.hash, classAndCase(tag, this.grammar)])),
    );
    const { form, suffixes, prefixes, casing, ambiguity } = profileAt([word], 0);
    const sure = combine(confidenceLevel(shares[best]), Number(word.unknown));
    return {
      labelSet,
      start: candidates.indexOf(best),
      facts: [form, suffixes[2], prefixes[1], casing, ambiguity, sure],
      kind: combine(word.candidates[best].tag.classIndex, sure),
      candidates,
    };
  }
}
