import { getOrAdd } from '../../base/collections';
import type { GoldSentence } from '../../morphology/reanalysis';
import { spell } from '../../morphology/spelling';
import type { Word } from '../../morphology/word';
import type { Tagger } from '../../taggers/tagger';
import type { Tag, Tagset } from '../../tagset/tagset';
import type { TuningToken } from '../../voters/voter';

/** What one member gave the tokens of some sentences. */
export interface ScoreTable {
  readonly tags: readonly string[];
  /** [token] where its candidates end in the two lists below. */
  readonly ends: Int32Array;
  /** Indices into `tags`. */
  readonly candidates: Int32Array;
  readonly probabilities: Float32Array;
  /** [token] its word's `count`, or -1 for an unknown word. */
  readonly counts: Float32Array;
}

export function scoreTable(sentences: readonly (readonly Word[])[], tagger: Tagger): ScoreTable {
  const indices = new Map<Tag, number>();
  const [ends, candidates, probabilities, counts]: number[][] = [[], [], [], []];
  for (const words of sentences) {
    for (const [index, scores] of tagger.score(words).entries()) {
      const word = words[index];
      for (const { tag } of word.candidates) candidates.push(getOrAdd(indices, tag, () => indices.size));
      ends.push(probabilities.push(...scores));
      counts.push(word.unknown ? -1 : word.count);
    }
  }
  return {
    tags: [...indices.keys()].map(({ text }) => text),
    ends: Int32Array.from(ends),
    candidates: Int32Array.from(candidates),
    probabilities: Float32Array.from(probabilities),
    counts: Float32Array.from(counts),
  };
}

/** The decided tokens of the sentences, from each member's scores. All members had the same candidates. */
export function* tuningTokens(
  sentences: readonly GoldSentence[],
  scoreTables: readonly ScoreTable[],
  tagset: Tagset,
): Generator<TuningToken> {
  const [{ tags, ends, candidates, counts }] = scoreTables;
  const options = tags.map((text) => ({ tag: tagset.tag(text) as Tag }));
  for (const [token, { form, chosen }] of sentences.flat().entries()) {
    if (chosen.length === 0) continue;
    const valuesOf = (values: ArrayLike<number>): number[] => {
      const own: number[] = [];
      for (let at = token > 0 ? ends[token - 1] : 0; at < ends[token]; at++) own.push(values[at]);
      return own;
    };
    yield {
      word: {
        lower: spell(form, false).lower,
        count: Math.max(counts[token], 0),
        unknown: counts[token] < 0,
        candidates: valuesOf(candidates).map((index) => options[index]),
      },
      memberScores: scoreTables.map(({ probabilities }) => valuesOf(probabilities)),
      gold: chosen.map(({ tag }) => tag),
    };
  }
}
