import { combine, hashText } from '../../base/hash';
import type { Word } from '../../morphology/word';
import type { TierState } from './tier-state';

/** The classes of decision problems, in the order in which they are solved. */
export const PROBLEM_CLASSES = ['specific', 'frequent', 'ambiguity', 'rare', 'unknown'] as const;
export type ProblemClass = (typeof PROBLEM_CLASSES)[number];

export interface Problem {
  readonly problemClass: ProblemClass;
  /** What training tokens must share with this one to count: the paper's x0. */
  readonly event: number;
  /** The name of its own weights. Where training fitted none, those of its class are used. */
  readonly subset?: string;
}

const PREFIX = 3;
const SUFFIXES = [3, 2, 1];

/** After the first tier it is the set of remaining whole tags, which says much more than the tier's values. */
export function ambiguityEvent({ tier, values, tags }: TierState): number {
  return tier === 0 ? values : tags;
}

export function formEvent({ lower }: Word, state: TierState): number {
  return combine(hashText(lower), ambiguityEvent(state));
}

/** The events of an unknown word, most specific first. The last has no affix. */
export function affixEvents({ lower, casing }: Word, { classes }: TierState): number[] {
  const bare = combine(hashText(casing), classes);
  const suffixes = SUFFIXES.map((length) => combine(combine(bare, length), hashText(lower, -length)));
  return [combine(suffixes[0], hashText(lower.slice(0, PREFIX))), ...suffixes, bare];
}

/** `isIndexed` tells whether an event had enough training tokens. */
export function problemOf(
  word: Word,
  state: TierState,
  specific: ReadonlySet<string>,
  isIndexed: (event: number) => boolean,
): Problem {
  if (word.unknown) {
    const events = affixEvents(word, state);
    return { problemClass: 'unknown', event: events.find(isIndexed) ?? events[events.length - 1] };
  }
  const ofForm = formEvent(word, state);
  if (isIndexed(ofForm)) {
    return specific.has(word.lower)
      ? { problemClass: 'specific', event: ofForm, subset: `form ${word.lower}` }
      : { problemClass: 'frequent', event: ofForm };
  }
  const event = ambiguityEvent(state);
  return word.count > 1
    ? { problemClass: 'ambiguity', event, subset: `class ${event}` }
    : { problemClass: 'rare', event };
}
