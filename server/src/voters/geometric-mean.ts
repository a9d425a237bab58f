import { normalised } from '../base/collections';
import type { VoterKind } from './voter';

/** No member may rule a candidate out altogether. */
const FLOOR = 1e-12;

/** The geometric mean of the members' probabilities: TaKIPI's AVG. */
export const geometricMean: VoterKind<null> = {
  name: 'geometric-mean',
  train: () => null,
  load: () => (ballots) =>
    normalised(
      ballots[0].map((_, candidate) => {
        let product = 1;
        for (const ballot of ballots) product *= Math.max(ballot[candidate], FLOOR);
        return product ** (1 / ballots.length);
      }),
    ),
};
