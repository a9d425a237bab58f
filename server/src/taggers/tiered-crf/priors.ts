import { sum } from '../../base/collections';
import type { Word } from '../../morphology/word';
import type { RemainingCandidates } from '../tiered/remaining-candidates';

/** Keeps the logarithm finite. */
const LEAST_SHARE = 1e-6;

/** [state] its share of the priors of these candidates. */
function sharesAmong(
  candidates: readonly number[],
  word: Word,
  token: RemainingCandidates,
  tier: number,
): number[] {
  const { states, stateOf } = token.valuesIn(tier);
  const masses = states.labels.map(() => 0);
  for (const candidate of candidates) masses[stateOf[candidate]] += word.candidates[candidate].prior;
  const total = sum(masses) || 1;
  return masses.map((mass) => mass / total);
}

/** [state] the logarithm of its probability given the form, among the candidates that earlier tiers have left. */
export function logPriors(word: Word, token: RemainingCandidates, tier: number): number[] {
  const left = sharesAmong(token.candidates, word, token, tier);
  // A value that was struck out still ranks the candidates that went with it.
  const all = left.includes(0) ? sharesAmong([...word.candidates.keys()], word, token, tier) : left;
  return left.map((share, state) => Math.log(Math.max(share || all[state], LEAST_SHARE)));
}
