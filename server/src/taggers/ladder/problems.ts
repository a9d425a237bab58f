import { combine, hashText } from '../../base/hash';
import type { Word } from '../../morphology/word';
import type { Standing } from './standing';

/** The classes of decision problems, in the order in which they are solved. */
export const RUNGS = ['specific', 'frequent', 'ambiguity', 'rare', 'unknown'] as const;
export type Rung = (typeof RUNGS)[number];

export interface Problem {
  readonly rung: Rung;
  /** What training tokens must share with this one to count: the paper's x0. */
  readonly event: number;
  /** Names the weights for it, if it has better ones than its rung's. */
  readonly subset?: string;
}

const PREFIX = 3;
const SUFFIXES = [3, 2, 1];

/** After the first tier, all that is left of the tags says much more than this tier's values. */
export function ambiguityEvent({ tier, values, tags }: Standing): number {
  return tier === 0 ? values : tags;
}

export function formEvent({ lower }: Word, standing: Standing): number {
  return combine(hashText(lower), ambiguityEvent(standing));
}

/** The most specific first. The last asks for no affix. */
export function affixEvents({ lower, casing }: Word, { classes }: Standing): number[] {
  const bare = combine(hashText(casing), classes);
  const suffixes = SUFFIXES.map((length) => combine(combine(bare, length), hashText(lower, -length)));
  return [combine(suffixes[0], hashText(lower.slice(0, PREFIX))), ...suffixes, bare];
}

/** `remembered` tells the events that had enough training tokens. */
export function problemOf(
  word: Word,
  standing: Standing,
  specific: ReadonlySet<string>,
  remembered: (event: number) => boolean,
): Problem {
  if (word.unknown) {
    const events = affixEvents(word, standing);
    return { rung: 'unknown', event: events.find(remembered) ?? events[events.length - 1] };
  }
  const ofForm = formEvent(word, standing);
  if (remembered(ofForm)) {
    return specific.has(word.lower)
      ? { rung: 'specific', event: ofForm, subset: `form ${word.lower}` }
      : { rung: 'frequent', event: ofForm };
  }
  const event = ambiguityEvent(standing);
  return word.count > 1 ? { rung: 'ambiguity', event, subset: `class ${event}` } : { rung: 'rare', event };
}
