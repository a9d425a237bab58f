import { OUTSIDE, type Profile } from './profile';

/** How far a verb, noun or preposition is looked for. */
const REACH = 8;
/** How far back a verb looks for its subject, which may be in an earlier clause. */
const LONG_REACH = 20;

/** The words that may bear on one token from a distance. Each is `OUTSIDE` where there is none. */
export interface Surroundings {
  readonly verbBefore: Profile;
  readonly verbAfter: Profile;
  readonly negatedBefore: boolean;
  readonly negatedAfter: boolean;
  readonly verbClasses: number;
  readonly nounBefore: Profile;
  readonly nounAfter: Profile;
  /** The distances to those two nouns, each capped at 3, as one number. */
  readonly nounGaps: number;
  readonly preposition: Profile;
  readonly prepositionGap: number;
  /** The first word to the left that is no modifier: what governs this word's phrase, as a rule. */
  readonly governor: Profile;
  /** The word before a conjunction or comma that this word's phrase follows. */
  readonly conjunct: Profile;
  /** For a verb: the first noun of its clause, and the nearest noun and verb before that clause. */
  readonly subjectBefore: Profile;
  readonly earlierNoun: Profile;
  readonly earlierVerb: Profile;
}

export function wordAt(profiles: readonly Profile[], index: number): Profile {
  return index >= 0 && index < profiles.length ? profiles[index] : OUTSIDE;
}

/** The indices of the nearest verb, noun and preposition on one side, short of any punctuation; -1 for none. */
function nearest(
  profiles: readonly Profile[],
  from: number,
  step: number,
): Record<'verb' | 'noun' | 'preposition', number> {
  const found = { verb: -1, noun: -1, preposition: -1 };
  for (let at = from + step, left = REACH; left > 0 && at >= 0 && at < profiles.length; at += step, left--) {
    const { role } = profiles[at];
    if (role === 'punctuation') break;
    if (role === 'verb' && found.verb < 0) found.verb = at;
    if (role === 'noun' && found.noun < 0) found.noun = at;
    if (role === 'preposition' && found.preposition < 0) found.preposition = at;
  }
  return found;
}

function gap(from: number, to: number): number {
  return to < 0 ? 0 : Math.min(Math.abs(to - from), 3);
}

export function surroundingsOf(profiles: readonly Profile[], index: number): Surroundings {
  const { verb: verbBefore, noun: nounBefore, preposition } = nearest(profiles, index, -1);
  const { verb: verbAfter, noun: nounAfter } = nearest(profiles, index, 1);
  let governorAt = index - 1;
  while (index - governorAt < REACH && wordAt(profiles, governorAt).role === 'modifier') governorAt--;
  const governor = wordAt(profiles, governorAt);

  let subjectBefore = OUTSIDE;
  let earlierNoun = OUTSIDE;
  let earlierVerb = OUTSIDE;
  if (profiles[index].role === 'verb') {
    let inClause = true;
    for (let at = index - 1; at >= Math.max(index - LONG_REACH, 0); at--) {
      const word = profiles[at];
      if (word.role === 'punctuation' || word.role === 'verb') inClause = false;
      if (word.role === 'verb' && earlierVerb === OUTSIDE && word.casesByGender.length > 0)
        earlierVerb = word;
      if (word.role !== 'noun' || wordAt(profiles, at - 1).role === 'preposition') continue;
      if (inClause) subjectBefore = word;
      else if (earlierNoun === OUTSIDE) earlierNoun = word;
    }
  }
  const joined = governor.role === 'conjunction' || governor.role === 'punctuation';
  return {
    verbBefore: wordAt(profiles, verbBefore),
    verbAfter: wordAt(profiles, verbAfter),
    negatedBefore: wordAt(profiles, verbBefore - 1).negates,
    negatedAfter: wordAt(profiles, verbAfter - 1).negates,
    verbClasses:
      256 * wordAt(profiles, verbBefore).likeliestClass + wordAt(profiles, verbAfter).likeliestClass,
    nounBefore: wordAt(profiles, nounBefore),
    nounAfter: wordAt(profiles, nounAfter),
    nounGaps: 4 * gap(index, nounBefore) + gap(index, nounAfter),
    preposition: wordAt(profiles, preposition),
    prepositionGap: gap(index, preposition),
    governor,
    conjunct: joined ? wordAt(profiles, governorAt - 1) : OUTSIDE,
    subjectBefore,
    earlierNoun,
    earlierVerb,
  };
}
