import { normalised } from '../../base/collections';
import { CountTable } from '../../learners/count-table';
import type { TrainingSentence, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Tag } from '../../tagset/tagset';

/** A wildcard tag, on one side of a pair or both. */
const ANY = -1;
/** Added to the seen and to the expected count of a pair, so that rare tags fit anything. */
const SMOOTHING = 0.5;

/** The data of `TagCounts`: how often training chose each tag, and each pair of neighbouring tags. */
export function countTagPairs(sentences: readonly TrainingSentence[]): Int32Array {
  const table = new CountTable();
  for (const { words, gold } of sentences) {
    let before: Tag | undefined;
    for (const [index, { candidates }] of words.entries()) {
      const tag = gold[index] && candidates[gold[index].indexOf(true)].tag;
      if (tag) {
        table.add(ANY, ANY);
        table.add(ANY, tag.hash);
        if (before) table.add(before.hash, tag.hash);
      }
      before = tag;
    }
  }
  return table.data;
}

/** Rough probabilities for a token's candidates, where a tagger's own method gives none. */
export class TagCounts {
  private readonly table: CountTable;
  private readonly total: number;
  private readonly shares = new WordCache((word) => this.weigh(word));

  constructor(data: Int32Array) {
    this.table = new CountTable(data);
    this.total = Math.max(1, this.table.get(ANY, ANY));
  }

  /** [candidate] by the form alone. */
  byForm(word: Word): readonly number[] {
    return this.shares.get(word);
  }

  /** [candidate] by the form and by the tags on either side. */
  between(before: Tag | undefined, word: Word, after?: Tag): number[] {
    return normalised(
      this.byForm(word).map((share, at) => {
        const { tag } = word.candidates[at];
        return share * (before ? this.fit(before, tag) : 1) * (after ? this.fit(tag, after) : 1);
      }),
    );
  }

  /** The ratio of the pair's count to its count expected by chance. */
  private fit(first: Tag, second: Tag): number {
    const expected = (this.count(first) * this.count(second)) / this.total;
    return (this.table.get(first.hash, second.hash) + SMOOTHING) / (expected + SMOOTHING);
  }

  private count(tag: Tag): number {
    return this.table.get(ANY, tag.hash);
  }

  /** A rare form's attested tags have nearly flat priors, so their own frequency shifts weight among them. */
  private weigh({ candidates, count }: Word): number[] {
    let plain = 0;
    let shifted = 0;
    const weights = candidates.map(({ tag, prior, source }) => {
      if (source === 'guesser') return prior + Number.EPSILON;
      const weight = prior * (this.count(tag) + 1) ** (1 / (1 + count));
      plain += prior;
      shifted += weight;
      return weight;
    });
    return normalised(
      weights.map((weight, at) =>
        candidates[at].source === 'guesser' ? weight : (weight * plain) / shifted,
      ),
    );
  }
}
