import { argMax } from '../base/collections';

/** A Markov chain of any order whose probabilities change from position to position. */
export interface MarkovChain {
  /** [position] how many choices it has. */
  readonly sizes: readonly number[];
  readonly order: number;
  /**
   * [choice] its log-probability, given the choices made at up to `order` positions before, the nearest first.
   * At least one is finite.
   */
  step(position: number, history: readonly number[]): readonly number[];
}

export interface Decoding {
  readonly path: readonly number[];
  /** [position][choice] the log-probability of the best path through it; -Infinity where the beam kept none. */
  readonly through: readonly (readonly number[])[];
}

interface State {
  readonly history: readonly number[];
  /** The log-probabilities of the best path to this state, and from it to the end. */
  before: number;
  after: number;
  steps: readonly number[];
  /** [choice] */
  readonly next: State[];
}

function stateOf(history: readonly number[]): State {
  return { history, before: -Infinity, after: -Infinity, steps: [], next: [] };
}

function advance(chain: MarkovChain, position: number, states: readonly State[]): State[] {
  const { sizes, order } = chain;
  const reached: State[] = [];
  // States that differ only in the choice about to be forgotten lead to the same states.
  const successors = new Map<string, State[]>();
  for (const state of states) {
    const kept = state.history.slice(0, Math.max(order - 1, 0));
    const key = kept.join();
    const shared = successors.get(key) ?? [];
    successors.set(key, shared);
    state.steps = chain.step(position, state.history);
    for (let choice = 0; choice < sizes[position]; choice++) {
      const slot = order > 0 ? choice : 0;
      if (slot === shared.length) {
        shared.push(stateOf(order > 0 ? [choice, ...kept] : []));
        reached.push(shared[slot]);
      }
      shared[slot].before = Math.max(shared[slot].before, state.before + state.steps[choice]);
      state.next.push(shared[slot]);
    }
  }
  return reached.filter(({ before }) => before > -Infinity);
}

/** Viterbi search that keeps the `beam` best histories at each position. It is exact where there are no more. */
export function viterbi(chain: MarkovChain, beam: number): Decoding {
  const layers = [[{ ...stateOf([]), before: 0 }]];
  for (const position of chain.sizes.keys()) {
    const reached = advance(chain, position, layers[position]);
    layers.push(reached.length > beam ? reached.sort((a, b) => b.before - a.before).slice(0, beam) : reached);
  }

  for (const state of layers[chain.sizes.length]) state.after = 0;
  const through = chain.sizes.map((size) => new Array<number>(size).fill(-Infinity));
  for (let position = chain.sizes.length - 1; position >= 0; position--) {
    const best = through[position];
    for (const state of layers[position]) {
      for (let choice = 0; choice < best.length; choice++) {
        const onward = state.steps[choice] + state.next[choice].after;
        state.after = Math.max(state.after, onward);
        best[choice] = Math.max(best[choice], state.before + onward);
      }
    }
  }

  let [state] = layers[0];
  const path = chain.sizes.map(() => {
    const choice = argMax(state.next.map(({ after }, index) => state.steps[index] + after));
    state = state.next[choice];
    return choice;
  });
  return { path, through };
}
