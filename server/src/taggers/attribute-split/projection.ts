import { sortNearlySorted } from '../../base/collections';
import type { Candidate, Constraints, TrainingSentence, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Tag } from '../../tagset/tagset';
import type { Scores, Tagger } from '../tagger';
import type { GroupTagset } from './group-tagset';

/** The candidates that one group cannot tell apart. Their priors add up, and all else is the first one's. */
class MergedCandidate implements Candidate {
  prior = 0;

  constructor(
    readonly tag: Tag,
    private readonly first: Candidate,
  ) {}

  get lemmas(): Candidate['lemmas'] {
    return this.first.lemmas;
  }

  get source(): Candidate['source'] {
    return this.first.source;
  }

  get lemmaCount(): number {
    return this.first.lemmaCount;
  }
}

interface ProjectedWord {
  readonly word: Word;
  /** [candidate of the whole word] the candidate that it was merged into. */
  readonly mergedInto: readonly number[];
}

/** [token][merged candidate] whether any candidate in it is marked. */
function projectMarks(marks: Constraints, tokens: readonly ProjectedWord[]): Constraints {
  return tokens.map(({ word, mergedInto }, index) => {
    const marked = marks[index];
    if (!marked) return undefined;
    const merged = word.candidates.map(() => false);
    for (let at = 0; at < mergedInto.length; at++) merged[mergedInto[at]] ||= marked[at];
    return merged;
  });
}

/** Converts words and sentences to one group's tagset. */
export class Projection {
  private readonly words = new WordCache((word) => this.projectWord(word));

  constructor(private readonly tagset: GroupTagset) {}

  sentence(whole: TrainingSentence): TrainingSentence {
    const tokens = whole.words.map((word) => this.words.get(word));
    const words = tokens.map(({ word }) => word);
    const gold = projectMarks(whole.gold, tokens);
    // Morphology may have missed the tag and still have offered this group's part of it.
    const isOffered = ({ candidates, ambiguityClass }: Word, index: number): boolean =>
      candidates.some(({ tag }, at) => gold[index]?.[at] && ambiguityClass.some((own) => own.tag === tag));
    return { words, gold, supplied: words.map((word, at) => whole.supplied[at] && !isOffered(word, at)) };
  }

  /** [token][candidate] what the group's tagger gives the candidate's projection. A token's may sum to over 1. */
  score(tagger: Tagger, words: readonly Word[], constraints: Constraints | undefined): Scores {
    const tokens = words.map((word) => this.words.get(word));
    const scores = tagger.score(
      tokens.map(({ word }) => word),
      constraints && projectMarks(constraints, tokens),
    );
    return tokens.map(({ mergedInto }, index) => mergedInto.map((merged) => scores[index][merged]));
  }

  private projectWord(whole: Word): ProjectedWord {
    const { form, lower, casing, count, unknown } = whole;
    const candidates = this.merge(whole.candidates);
    const ambiguityClass =
      whole.ambiguityClass === whole.candidates ? candidates : this.merge(whole.ambiguityClass);
    const tags = candidates.map(({ tag }) => tag);
    return {
      word: { form, lower, casing, candidates, ambiguityClass, count, unknown, memo: undefined },
      mergedInto: whole.candidates.map(({ tag }) => tags.indexOf(this.tagset.project(tag))),
    };
  }

  /** Merges the candidates that have the same projection, and puts the likeliest first. */
  private merge(candidates: readonly Candidate[]): Candidate[] {
    const merged: MergedCandidate[] = [];
    for (const candidate of candidates) {
      const tag = this.tagset.project(candidate.tag);
      let target = merged.find((known) => known.tag === tag);
      if (!target) merged.push((target = new MergedCandidate(tag, candidate)));
      target.prior += candidate.prior;
    }
    return sortNearlySorted(merged, (a, b) => b.prior - a.prior);
  }
}
