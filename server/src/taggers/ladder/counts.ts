import { CountTable } from '../../learners/count-table';
import type { Word } from '../../morphology/word';
import { COMPONENTS, contextsAt, LABEL, ROW, type TokenTable } from './components';
import { UNSOLVED, type TierState } from './tier-state';

/** Where each event occurs in the training corpus. */
export interface EventIndex {
  readonly events: Int32Array;
  /** [event] where its positions end. */
  readonly ends: Int32Array;
  readonly positions: Int32Array;
}

/** The paper's components, and last the form's own probabilities. */
export const ESTIMATES = COMPONENTS + 1;

/** Roughly how many of a token's contexts are new to its event. */
const PAIRS_PER_TOKEN = 10;

export function indexEvents(occurrences: ReadonlyMap<number, readonly number[]>): EventIndex {
  let end = 0;
  return {
    events: Int32Array.from(occurrences.keys()),
    ends: Int32Array.from(occurrences.values(), ({ length }) => (end += length)),
    positions: Int32Array.from([...occurrences.values()].flat()),
  };
}

/** Counts the contexts of an event in one tier of the training corpus, on first use. */
export class EventCounts {
  private readonly numbers: ReadonlyMap<number, number>;
  private readonly counted = new Map<number, CountTable>();

  constructor(
    private readonly corpus: TokenTable,
    private readonly index: EventIndex,
  ) {
    this.numbers = new Map(Array.from(index.events, (event, number) => [event, number]));
  }

  readonly has = (event: number): boolean => this.numbers.has(event);

  countsOf(event: number): CountTable {
    let counts = this.counted.get(event);
    if (!counts) {
      counts = this.count(event);
      if (this.has(event)) this.counted.set(event, counts);
    }
    return counts;
  }

  /** As `countsOf`, but caches nothing. */
  count(event: number): CountTable {
    const { corpus, index } = this;
    const number = this.numbers.get(event);
    if (number === undefined) return new CountTable();
    const positions = index.positions.subarray(index.ends[number - 1] ?? 0, index.ends[number]);
    const counts = CountTable.withRoomFor(positions.length * PAIRS_PER_TOKEN);
    for (const position of positions) {
      const label = corpus.rows[corpus.rowOf[position] * ROW + LABEL];
      const contexts = contextsAt(corpus, position);
      for (let component = 0; component < COMPONENTS; component++)
        if (contexts[component] !== UNSOLVED) counts.add(contexts[component], label);
    }
    return counts;
  }
}

const LEAST_PRIOR = 1e-6;

export function priorOf(word: Word, candidate: number): number {
  return word.candidates[candidate].prior + LEAST_PRIOR;
}

/**
 * [component * options + option] its relative frequency among the options; all 0 for a context never seen.
 * `leftOut` is the right option of a training token, whose own count is subtracted.
 */
export function estimate(
  counts: CountTable,
  contexts: Int32Array,
  word: Word,
  { options, labels }: TierState,
  leftOut = UNSOLVED,
): Float32Array {
  const size = options.length;
  const estimates = new Float32Array(ESTIMATES * size);
  for (let component = 0; component < ESTIMATES; component++) {
    if (component < COMPONENTS && contexts[component] === UNSOLVED) continue;
    const row = component * size;
    let total = 0;
    for (let option = 0; option < size; option++) {
      total += estimates[row + option] =
        component < COMPONENTS
          ? counts.get(contexts[component], labels[option]) - Number(option === leftOut)
          : options[option].reduce((mass, candidate) => mass + priorOf(word, candidate), 0);
    }
    if (total > 0) for (let option = 0; option < size; option++) estimates[row + option] /= total;
  }
  return estimates;
}
