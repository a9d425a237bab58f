import { TRAILING_PUNCTUATION } from '../stream/survivors';
import { PARAGRAPHS, SENTENCES, structureOf, TERMINATOR } from './lines';

const ENDS = new Set([...SENTENCES, ...PARAGRAPHS]);

/**
 * A sentence runs through `</s>`, and ends before the next `<s>` or any tag of a paragraph. Outside `<s>` a blank line
 * ends it too. With `byPunctuation`, so does a full stop and any closing marks, unless a word in lower case follows.
 */
export function sentenceEnd(text: string, start: number, byPunctuation: boolean): number | undefined {
  let [isOpen, isEnding, tokenEnd] = [false, false, -1];
  for (
    let at = start, next = text.indexOf('\n', at) + 1;
    next > 0;
    at = next, next = text.indexOf('\n', at) + 1
  ) {
    const line = text.slice(at, next);
    const structure = structureOf(line);
    if (structure !== undefined) {
      const name = structure.replace('/', '');
      if (tokenEnd >= 0 && ENDS.has(name)) return name === structure ? at : next;
      isOpen ||= SENTENCES.includes(structure);
    } else if (line.trim() === '') {
      if (tokenEnd >= 0 && !isOpen) return next;
    } else {
      if (byPunctuation && !isOpen) {
        const form = line.split('\t', 1)[0].trim();
        const trails: boolean = isEnding && TRAILING_PUNCTUATION.test(form);
        if (isEnding && !trails && !/^[\p{Ll},;:]/u.test(form)) return tokenEnd;
        isEnding = trails || TERMINATOR.test(form);
      }
      tokenEnd = next;
    }
  }
  return undefined;
}
