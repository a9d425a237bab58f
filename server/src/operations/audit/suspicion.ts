import { probabilityOfTags, type Prediction } from '../../model/prediction';

/** Fitted by logistic regression to errors planted in the sentences that the starter's training held out. */
const BASE = -3.5;
const PER_ODDS = 0.85;
const PER_FAMILIARITY = 0.65;
/** A form seen more often than this is known no better. */
const FAMILIAR = 20;
const LEAST_PROBABILITY = 1e-5;

/**
 * The log odds that a choice is wrong. The model's odds against it count for less where the model hardly knows
 * the form, and where there are many tags, since a slip would seldom land on just this one.
 */
export function suspicionOf(prediction: Prediction, chosen: readonly string[], timesSeen: number): number {
  const share = probabilityOfTags(prediction, chosen);
  const against = (1 - share + LEAST_PROBABILITY) / (share + LEAST_PROBABILITY);
  const tags = new Set(prediction.readings.map(({ tag }) => tag)).size;
  const familiarity = Math.log1p(Math.min(timesSeen, FAMILIAR));
  return BASE + PER_ODDS * Math.log(against) + PER_FAMILIARITY * familiarity - Math.log(tags);
}
