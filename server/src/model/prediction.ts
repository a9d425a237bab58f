import { argMax, normalised, sortNearlySorted, sum } from '../base/collections';
import type { ParsedReading } from '../morphology/dictionary';
import type { Word } from '../morphology/word';
import type { Tag } from '../tagset/tagset';
import type { MemberScores, VoterChoice } from '../voters/voter';

/** A reading that a token could have. Its tag is valid and undotted. */
export interface RankedReading {
  readonly lemma: string;
  readonly tag: Tag;
  /** A calibrated probability. Those of a token's readings sum to 1. */
  readonly probability: number;
}

/** What a model thinks of one token. */
export interface Prediction {
  /** Likeliest first, and never empty. */
  readonly readings: readonly RankedReading[];
  /** The likeliest reading. It costs less to ask for than `readings`. */
  readonly best: RankedReading;
  /** The probability that the first reading's tag is right, whatever the lemma. Thresholds apply to it. */
  readonly confidence: number;
  /** Neither the token's own list, the dictionary nor the training corpus has a reading for the form. */
  readonly unknown: boolean;
  /** The token's candidate tags without the guessed ones. Missing where that is not known. */
  readonly knownTags?: readonly Tag[];
  /** The tag that each member of the voter prefers. Empty for a model of one tagger. */
  readonly votes: readonly { readonly tagger: string; readonly tag: Tag }[];
  /**
   * A reading from outside the token's own list that won the vote. Its probability is taken from `confidence`,
   * and not from `readings`.
   */
  readonly unlisted?: RankedReading;
  /** The tag that each possible voter would pick from the members' scores. It is costly. */
  readonly voterChoices?: () => readonly VoterChoice[];
  /** Other readings that the model would choose too, where its method does not settle on one. */
  readonly alsoChosen?: readonly RankedReading[];
  /** Set for a token with an edge. The other fields hold on the condition that the path runs through it. */
  readonly segmentation?: Segmentation;
}

export interface Segmentation {
  /** The probability that the path runs through this token, given the choices made on others. */
  readonly probability: number;
  /** The best path runs through the decided tokens, where the mode uses choices. */
  readonly onBestPath: boolean;
}

/**
 * How much of what the tokens already have a model may use.
 * - `review`: own lists, and choices as constraints. A decided token is predicted too, without its own constraint.
 * - `complete`: the same, and faster, because a decided token just gets its choice back as certain.
 * - `retag`: own lists, but no choice.
 * - `forms`: nothing but the forms.
 */
export type PredictionMode = 'review' | 'complete' | 'retag' | 'forms';

/** A prediction that works out its lists only when asked: most callers want just the best reading. */
export class WordPrediction implements Prediction {
  readonly best: RankedReading;
  readonly confidence: number;
  private ranked: readonly RankedReading[] | undefined;

  constructor(
    private readonly word: Word,
    /** [candidate] */
    private readonly probabilities: readonly number[],
    private readonly memberScores: MemberScores,
    private readonly taggers: readonly string[],
  ) {
    const { candidates } = word;
    let top = argMax(probabilities);
    // A tag that several lemmas share may leave another reading the likeliest.
    if (candidates[top].lemmas.length > 1)
      top = argMax(candidates.map(({ lemmas }, index) => probabilities[index] * lemmas[0].share));
    const { tag, lemmas } = candidates[top];
    this.confidence = probabilities[top];
    this.best = { lemma: lemmas[0].lemma, tag, probability: probabilities[top] * lemmas[0].share };
  }

  get unknown(): boolean {
    return this.word.unknown;
  }

  get knownTags(): readonly Tag[] {
    return this.word.candidates.filter(({ source }) => source !== 'guesser').map(({ tag }) => tag);
  }

  get readings(): readonly RankedReading[] {
    return (this.ranked ??= this.rank());
  }

  get votes(): Prediction['votes'] {
    if (this.memberScores.length < 2) return [];
    return this.memberScores.map((scores, member) => ({
      tagger: this.taggers[member],
      tag: this.word.candidates[argMax(scores)].tag,
    }));
  }

  /** Candidates come roughly in order already. */
  private rank(): RankedReading[] {
    const readings: RankedReading[] = [];
    this.word.candidates.forEach(({ tag, lemmas }, index) => {
      for (const { lemma, share } of lemmas) {
        readings.push({ lemma, tag, probability: this.probabilities[index] * share });
      }
    });
    return sortNearlySorted(readings, (a, b) => b.probability - a.probability);
  }
}

/** The probability that one of these tags is right. */
export function probabilityOfTags({ readings }: Prediction, tags: readonly string[]): number {
  return Math.min(
    1,
    sum(readings.map(({ tag, probability }) => (tags.includes(tag.text) ? probability : 0))),
  );
}

export function equallyLikely(readings: readonly ParsedReading[]): RankedReading[] {
  return readings.map((reading) => ({ ...reading, probability: 1 }));
}

/** A prediction with these readings, ranked and scaled to sum to 1. */
export function listedPrediction(
  weighted: readonly RankedReading[],
  rest: Pick<Prediction, 'unknown' | 'votes' | 'segmentation'>,
): Prediction {
  const shares = normalised(weighted.map(({ probability }) => probability));
  const readings = weighted
    .map(({ lemma, tag }, index) => ({ lemma, tag, probability: shares[index] }))
    .sort((a, b) => b.probability - a.probability);
  const confidence = sum(
    readings.filter(({ tag }) => tag === readings[0].tag).map(({ probability }) => probability),
  );
  return { readings, best: readings[0], confidence, ...rest };
}
