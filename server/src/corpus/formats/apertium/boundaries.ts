import { SENTENCE_END_TAG } from '../stream/parts';
import { TRAILING_PUNCTUATION } from '../stream/survivors';
import { fieldsOf, nextPiece, unescaped } from './syntax';

const BLANK_LINE = /\n[ \t\r]*\n/;
const REST_OF_LINE = /^[ \t\r]*\n/;

/** A sentence runs through a blank line, or through a unit with `<sent>` and any closing punctuation after it. */
export function sentenceEnd(text: string, start: number): number | undefined {
  let [isEnding, unitEnd] = [false, -1];
  for (let at = start; ;) {
    const piece = nextPiece(text, at);
    const blankLine = unitEnd >= 0 && BLANK_LINE.exec(text.slice(at, piece?.start));
    if (blankLine) return at + blankLine.index + blankLine[0].length;
    if (!piece) return undefined;
    at = piece.end;
    if (piece.kind === 'blank') continue;
    // More text may yet close it.
    if (at === text.length && piece.kind === 'unclosed') return undefined;
    const form = fieldsOf(text, piece).at(0);
    const written = form ? unescaped(text.slice(form.start, form.end).replace(/<.*/, '')) : '';
    if (isEnding && !TRAILING_PUNCTUATION.test(written))
      return unitEnd + (REST_OF_LINE.exec(text.slice(unitEnd, piece.start))?.[0].length ?? 0);
    isEnding ||= text.slice(piece.start, at).includes(`<${SENTENCE_END_TAG}>`);
    unitEnd = at;
  }
}
