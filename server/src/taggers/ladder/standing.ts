import { BoundedMap, getOrAdd } from '../../base/collections';
import { combine, hashSet } from '../../base/hash';
import type { Word } from '../../morphology/word';
import { tagsKey, WordCache } from '../../morphology/word-cache';
import type { Tag } from '../../tagset/tagset';
import type { Tier } from '../tiers';

/** In place of an option or a label, for a token that is not solved. */
export const UNSOLVED = -1;

/** How a list of candidates stands at the start of one tier. */
export class Standing {
  /** [option] the candidates in play that have one value in this tier. */
  readonly options: readonly (readonly number[])[];
  /** [option] its class and value, hashed: the paper's t. */
  readonly labels: readonly number[];
  /** The classes that earlier tiers have left, hashed. */
  readonly classes: number;
  /** The ambiguity class of this tier's values: the paper's g. */
  readonly values: number;
  /** The ambiguity class of whole tags: the paper's c. */
  readonly tags: number;
  private readonly later: (Standing | undefined)[] = [];

  constructor(
    private readonly tiers: readonly Tier[],
    readonly tier: number,
    private readonly candidates: readonly Tag[],
    readonly inPlay: readonly number[],
    /** What is left of the ambiguity class. */
    private readonly visible: readonly Tag[],
  ) {
    const values = [...new Set(inPlay.map((candidate) => this.valueOf(candidates[candidate])))];
    this.options =
      values.length === 1
        ? [inPlay]
        : values.map((value) => inPlay.filter((candidate) => this.valueOf(candidates[candidate]) === value));
    this.classes = tier === 0 ? 0 : hashSet(visible.map((tag) => tag.classIndex));
    this.labels = values.map((value) => combine(this.classes, value));
    this.values = combine(this.classes, hashSet(visible.map((tag) => this.valueOf(tag))));
    this.tags = hashSet(visible.map((tag) => tag.hash));
  }

  /** The standing in the next tier, once this one has taken an option or stayed `UNSOLVED`. */
  after(option: number): Standing {
    return (this.later[option + 1] ??= this.narrowed(option));
  }

  /** The options that keep one of these candidates. */
  optionsWith(allowed: readonly boolean[] | undefined): number[] {
    return [...this.options.keys()].filter(
      (option) => !allowed || this.options[option].some((candidate) => allowed[candidate]),
    );
  }

  private valueOf(tag: Tag): number {
    return this.tier < this.tiers.length ? this.tiers[this.tier].valueOf(tag) : 0;
  }

  private narrowed(option: number): Standing {
    const { tiers, tier, candidates, visible } = this;
    if (option === UNSOLVED) return new Standing(tiers, tier + 1, candidates, this.inPlay, visible);
    const inPlay = this.options[option];
    const left = visible.filter((tag) => this.valueOf(tag) === this.valueOf(candidates[inPlay[0]]));
    // A candidate from outside the ambiguity class must not show its other values to later tiers.
    const narrower = left.length > 0 && left.length < visible.length;
    return new Standing(tiers, tier + 1, candidates, inPlay, narrower ? left : visible);
  }
}

const CACHED_LISTS = 20_000;

/** Gives each word its standing in the first tier. Words with the same tags share one. */
export function firstStandings(tiers: readonly Tier[]): WordCache<Standing> {
  const byTags = new BoundedMap<string, Standing>(CACHED_LISTS);
  return new WordCache((word: Word) =>
    getOrAdd(byTags, tagsKey(word), () => {
      const [candidates, visible] = [word.candidates, word.ambiguityClass].map((list) =>
        list.map(({ tag }) => tag),
      );
      return new Standing(tiers, 0, candidates, [...candidates.keys()], visible);
    }),
  );
}
