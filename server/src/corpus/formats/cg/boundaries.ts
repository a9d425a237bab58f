import { SENTENCE_END_TAG } from '../stream/parts';
import { TRAILING_PUNCTUATION } from '../stream/survivors';
import { cohortIn, readingIn } from './lines';

const CLOSING_LINE = /^\s*$|^<\/s>\s*$|^<STREAMCMD:FLUSH>/;
/** A word of a dependency tree, other than its first. */
const LATER_WORD = /\s#(?!1\D)\d+(?:->|→)/;

/**
 * A sentence runs through a blank line or `</s>`. It also ends with a cohort that has the tag `sent`, unless closing
 * punctuation follows or its dependency tree goes on. Rejected readings count, so that no choice moves a boundary.
 */
export function sentenceEnd(text: string, start: number): number | undefined {
  let hasCohort = false;
  /** Whether `sent` has been seen, and the end of the last line of a cohort. */
  let [isEnding, cohortEnd] = [false, start];
  /** The end of the sentence, if the line after the cohort just seen does not continue a tree. */
  let proposed: number | undefined;

  for (let at = start, next; at < text.length; at = next) {
    next = text.indexOf('\n', at) + 1 || text.length;
    const line = text.slice(text[at] === '\uFEFF' ? at + 1 : at, next);
    if (proposed !== undefined) {
      if (!LATER_WORD.test(line)) return proposed;
      [proposed, isEnding] = [undefined, false];
    }
    const cohort = cohortIn(line);
    if (cohort) {
      if (isEnding && !cohort.isRemoved && !TRAILING_PUNCTUATION.test(cohort.form)) proposed = cohortEnd;
      hasCohort ||= !cohort.isRemoved;
      cohortEnd = next;
    } else if (hasCohort && CLOSING_LINE.test(line)) {
      return line.endsWith('\n') ? next : undefined;
    } else if (hasCohort && /^;?[ \t]+"/.test(line)) {
      isEnding ||= line.includes(SENTENCE_END_TAG) && !!readingIn(line, at)?.tags.includes(SENTENCE_END_TAG);
      cohortEnd = next;
    }
  }
  return proposed;
}
