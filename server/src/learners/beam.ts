import { normalised } from '../base/collections';
import type { Mask } from './crf/lattice';

/** A chain in which each choice depends on the two before it. */
export interface SecondOrderChain {
  /** [position] how many choices it has. */
  readonly sizes: readonly number[];
  /** [choice] its positive weight after these two choices. A choice before the start is 0. */
  step(position: number, earlier: number, previous: number): readonly number[];
}

export interface Beam {
  /** How many histories are kept at most. */
  readonly width: number;
  /** A history is dropped when the best one is more than this many times as likely. */
  readonly ratio: number;
}

/** All the paths that end in the same two choices. */
interface History {
  readonly previous: number;
  readonly choice: number;
  /** The forward weight. Those of one position sum to 1. */
  before: number;
  /** The backward weight. A dropped history has 1, which is at most the mean of those kept. */
  after: number;
  steps: readonly number[];
  /** [choice] */
  next: readonly History[];
}

/** The factor for a choice that the mask rules out. */
const RULED_OUT = 1e-100;
const NONE: readonly never[] = [];

function historyOf(previous: number, choice: number, before: number): History {
  return { previous, choice, before, after: 1, steps: NONE, next: NONE };
}

/** Extends the kept histories by one position. `total` is what their weights were divided by. */
function advance(
  chain: SecondOrderChain,
  position: number,
  kept: readonly History[],
  open: Mask[number],
): { reached: History[]; total: number } {
  const reached: History[] = [];
  const successors = new Array<History[] | undefined>(position > 0 ? chain.sizes[position - 1] : 1);
  let total = 0;
  for (const history of kept) {
    const weights = chain.step(position, history.previous, history.choice);
    const steps = open
      ? weights.map((weight, choice) => (open[choice] ? weight : RULED_OUT * weight))
      : weights;
    const next = (successors[history.choice] ??= []);
    for (let choice = 0; choice < steps.length; choice++) {
      if (choice === next.length) {
        next.push(historyOf(history.choice, choice, 0));
        reached.push(next[choice]);
      }
      next[choice].before += history.before * steps[choice];
      total += history.before * steps[choice];
    }
    history.steps = steps;
    history.next = next;
  }
  for (const history of reached) history.before /= total;
  return { reached, total };
}

function prune(reached: readonly History[], { width, ratio }: Beam): History[] {
  let best = 0;
  for (const { before } of reached) if (before > best) best = before;
  const kept = reached.filter(({ before }) => before * ratio >= best);
  return kept.length > width ? kept.sort((a, b) => b.before - a.before).slice(0, width) : kept;
}

/**
 * [position][choice] its probability, by the forward-backward pass over the histories that the beam keeps.
 * It is exact where none is dropped. A dropped history ends with the weight that it had, so no choice gets 0.
 */
export function beamMarginals(chain: SecondOrderChain, beam: Beam, mask?: Mask): number[][] {
  const { sizes } = chain;
  let kept = [historyOf(0, 0, 1)];
  const layers = sizes.map((_, position) => {
    const sources = kept;
    const { reached, total } = advance(chain, position, sources, mask?.[position]);
    kept = prune(reached, beam);
    return { sources, reached, total };
  });

  const marginals = new Array<number[]>(sizes.length);
  for (let position = sizes.length - 1; position >= 0; position--) {
    const { sources, reached, total } = layers[position];
    const weights = new Array<number>(sizes[position]).fill(0);
    for (const { choice, before, after } of reached) weights[choice] += before * after;
    marginals[position] = normalised(weights);
    for (const source of sources) {
      const { steps, next } = source;
      let after = 0;
      for (let choice = 0; choice < steps.length; choice++) after += steps[choice] * next[choice].after;
      source.after = after / total;
    }
  }
  return marginals;
}
