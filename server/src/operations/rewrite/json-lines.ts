import type { Writer } from '../../corpus/format';
import type { Multiword, Reading, Sentence } from '../../corpus/token';
import type { Prediction } from '../../model/prediction';
import { expandDots } from '../../tagset/dotted';

export const JSON_LINES = 'json';

/** Its tag has no dotted alternatives. */
export interface JsonReading extends Reading {
  /** Only where a model ran. */
  readonly probability?: number;
}

/** One line of `--to json`. */
export interface JsonSentence {
  readonly tokens: readonly {
    readonly form: string;
    readonly readings: readonly JsonReading[];
    /** On the first word of a multiword token. */
    readonly multiword?: Multiword;
  }[];
}

function probabilityOf(lemma: string, tag: string, { readings }: Prediction): number {
  const spelling = lemma.normalize();
  const candidate = readings.find((known) => known.tag.text === tag && known.lemma.normalize() === spelling);
  return Number(candidate?.probability.toPrecision(6) ?? 0);
}

function expanded(readings: readonly JsonReading[]): JsonReading[] {
  return readings.flatMap(({ lemma, tag: dotted, chosen, rejected, probability }) =>
    expandDots(dotted).map((tag) => ({
      lemma,
      tag,
      chosen,
      ...(rejected && { rejected }),
      ...(probability !== undefined && { probability }),
    })),
  );
}

export function withProbabilities(readings: readonly Reading[], prediction: Prediction): JsonReading[] {
  // A reading that is listed twice must not have its probability twice.
  const distinct = new Map<string, JsonReading>();
  for (const { lemma, tag, chosen, rejected } of expanded(readings)) {
    const key = `${tag} ${lemma.normalize()}`;
    const probability = probabilityOf(lemma, tag, prediction);
    const twin = distinct.get(key);
    const isRejected = rejected && (!twin || twin.rejected);
    distinct.set(key, {
      lemma,
      tag,
      chosen: chosen || twin?.chosen === true,
      ...(isRejected && { rejected }),
      probability,
    });
  }
  return [...distinct.values()];
}

export function jsonSentence({ tokens }: Pick<Sentence, 'tokens'>): JsonSentence {
  return {
    tokens: tokens.map(({ form, readings, multiword }) => ({
      form,
      readings: expanded(readings),
      ...(multiword && { multiword }),
    })),
  };
}

/** `--to json`: a line for each sentence. Disamb writes it for other programs, and does not read it. */
export function jsonLinesWriter(): Writer {
  const losses = new Set<string>();
  return {
    losses,
    sentence({ tokens, id }: Sentence) {
      if (id !== undefined) losses.add('sentence ids');
      if (tokens.some(({ spaceBefore }) => !spaceBefore)) losses.add('no-space marks');
      return `${JSON.stringify(jsonSentence({ tokens }))}\n`;
    },
    end: () => '',
  };
}
