import { normalised } from '../../base/collections';
import type { ParsedReading } from '../../morphology/dictionary';
import type { Constraints, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import { RuleSentence, type RuleSet } from '../../rules';
import type { Tag, Tagset } from '../../tagset/tagset';

/** Operators and ambiguity classes overlook a candidate below this share of the best one's probability. */
const VISIBLE = 0.03;
/** The factor for a candidate that a rule deletes: rules are right about 99 times in 100. */
const DELETED = 0.01;
/** An eliminated candidate has at most this share of the best one's probability. */
const ELIMINATED = 0.9;
const MIN_PROBABILITY = 1e-12;

/** A token between two phases. */
export class Token {
  /** The tags and readings that operators can see. */
  readonly tags: Tag[] = [];
  readonly readings: ParsedReading[] = [];
  readonly form: string;
  readonly likeliest: Tag;

  constructor(
    readonly word: Word,
    /** [candidate] in proportion to its probability. */
    readonly weights: readonly number[],
    /** [candidate] false once it is eliminated. At least one is true. */
    readonly alive: readonly boolean[],
  ) {
    const best = this.best();
    this.form = word.form;
    this.likeliest = word.candidates[best].tag;
    for (let index = 0; index < alive.length; index++) {
      if (!alive[index] || weights[index] < VISIBLE * weights[best]) continue;
      const { tag, lemmas } = word.candidates[index];
      this.tags.push(tag);
      for (const { lemma } of lemmas) this.readings.push({ lemma, tag });
    }
  }

  probabilities(): number[] {
    const best = this.weights[this.best()];
    return normalised(
      this.weights.map((weight, index) =>
        Math.max(Math.min(weight / best, this.alive[index] ? 1 : ELIMINATED), MIN_PROBABILITY),
      ),
    );
  }

  private best(): number {
    let best = this.alive.indexOf(true);
    for (let index = best + 1; index < this.alive.length; index++)
      if (this.alive[index] && this.weights[index] > this.weights[best]) best = index;
    return best;
  }
}

/** Steps 2 and 3 of the paper: the rules, and the unigram probabilities. */
export class FirstPass {
  private readonly unigrams = new WordCache(
    (word) =>
      new Token(
        word,
        word.candidates.map(({ prior }) => prior),
        word.candidates.map(() => true),
      ),
  );
  private readonly listed = new WordCache(({ form, ambiguityClass }) => ({
    form,
    readings: ambiguityClass.flatMap(({ tag, lemmas }) => lemmas.map(({ lemma }) => ({ lemma, tag }))),
  }));

  constructor(
    private readonly rules: RuleSet | undefined,
    private readonly tagset: Tagset,
  ) {}

  tokensOf(words: readonly Word[], constraints?: Constraints): Token[] {
    const tokens = words.map((word, at) => {
      const [token, allowed] = [this.unigrams.get(word), constraints?.[at]];
      return allowed?.includes(true) ? new Token(word, token.weights, allowed) : token;
    });
    const isConstrained = (at: number): boolean => constraints?.[at]?.includes(true) ?? false;
    const sentence = new RuleSentence(
      words.map((word, at) => (isConstrained(at) ? tokens[at] : this.listed.get(word))),
      this.tagset,
    );
    this.rules?.apply(sentence, (_rule, at, deleted) => {
      const { word, weights, alive } = tokens[at];
      const isDeleted = word.candidates.map(
        ({ tag }) => deleted.some((reading) => reading.tag === tag) && !sentence.isLive(at, tag),
      );
      const left = alive.map((was, index) => was && !isDeleted[index]);
      const lowered = weights.map((weight, index) => (isDeleted[index] ? weight * DELETED : weight));
      if (left.includes(true)) tokens[at] = new Token(word, lowered, left);
    });
    return tokens;
  }
}
