import * as z from 'zod';
import type { Token } from '../../corpus/token';
import { modelHash, type Model } from '../../model/model';
import type { Prediction, RankedReading } from '../../model/prediction';
import { firstWordIndex } from '../../morphology/spelling';

/** A neighbour's form and its tag, chosen or else suggested. Both are empty beyond the sentence. */
const neighbour = z.tuple([z.string(), z.string()]).readonly();

/** What can be known of a token before it is decided. */
const contextSchema = z.object({
  form: z.string(),
  initial: z.boolean(),
  /** How often the model's training saw the form, or -1 for an unknown word. */
  seen: z.number(),
  before: neighbour,
  after: neighbour,
});

/** One decision of an annotator, with all that is needed to learn from it again without its file. */
export const correctionSchema = contextSchema.extend({
  lemma: z.string(),
  tag: z.string(),
  /** The hash of the model in use, and the lemma, tag and probability of its likeliest readings. */
  model: z.number(),
  suggested: z.array(z.tuple([z.string(), z.string(), z.number().gt(0).max(1)]).readonly()).readonly(),
});

export type TokenContext = Readonly<z.infer<typeof contextSchema>>;
export type Correction = Readonly<z.infer<typeof correctionSchema>>;

const MOST_SUGGESTED = 8;
export const LEAST_SUGGESTED = 0.003;

/** In a lattice, the nearest token that joins this one, and so is not its rival. */
function neighbourOf(tokens: readonly Token[], index: number, step: number): number {
  const own = tokens[index].edge;
  let at = index + step;
  while (
    own &&
    tokens[at] &&
    (step < 0 ? tokens[at].edge?.to !== own.from : tokens[at].edge?.from !== own.to)
  )
    at += step;
  return at;
}

/** `predictions` are the model's own, for the same tokens. */
export function contextAt(
  tokens: readonly Token[],
  predictions: readonly Pick<Prediction, 'best'>[],
  index: number,
  model: Model,
): TokenContext {
  const neighbourAt = (step: number): readonly [string, string] => {
    const at = neighbourOf(tokens, index, step);
    if (at < 0 || at >= tokens.length) return ['', ''];
    const { form, readings } = tokens[at];
    return [form, readings.find(({ chosen }) => chosen)?.tag ?? predictions.at(at)?.best.tag.text ?? ''];
  };
  const { form } = tokens[index];
  return {
    form,
    initial: index === firstWordIndex(tokens),
    seen: model.knows(form) ? Math.round(model.timesSeen(form)) : -1,
    before: neighbourAt(-1),
    after: neighbourAt(1),
  };
}

export function correctionOf(
  known: TokenContext,
  suggested: readonly RankedReading[],
  { lemma, tag }: Pick<Correction, 'lemma' | 'tag'>,
  model: Model,
): Correction {
  return {
    ...known,
    lemma,
    tag,
    model: modelHash(model),
    suggested: suggested
      .slice(0, MOST_SUGGESTED)
      .filter(({ probability }) => probability >= LEAST_SUGGESTED)
      .map((one) => [one.lemma, one.tag.text, Number(one.probability.toPrecision(2))]),
  };
}
