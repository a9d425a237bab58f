import type { TextLexicon } from './lexicon';
import type { Piece } from './tokenise';

/** What the ends of lines mean: a hyphen in a word, the end of a heading or an item, or nothing. */

/** Polish repeats the hyphen of a compound on the next line. */
const BROKEN_WORD =
  /(?<![\p{L}\p{M}\d])([\p{L}\p{M}\d]{1,60})([-\u2010\u00AD])[ \t]*\r?\n[ \t]*([-\u2010]?)([\p{L}\p{M}]+)/gu;
/** After a hyphen, so short and common a word is a conjunction: `dwu- i trzyletni`. */
const CONJUNCTION = { letters: 4, timesSeen: 30 };

function isCompound(first: string, second: string, lexicon: TextLexicon): boolean {
  if (/\d|\p{Lu}$/u.test(first) !== /^\p{Lu}+$/u.test(second) || /^\p{Lu}\p{Ll}/u.test(second)) return true;
  if (lexicon.timesSeen(first + second) > 0) return false;
  if (lexicon.knows(`${first}-${second}`)) return true;
  // A dictionary may also list `biało-czerwony` as one word.
  const isIn = (form: string, wordClass: RegExp): boolean =>
    lexicon.readingsOf(form).some(({ tag }) => wordClass.test(tag.text));
  return (
    lexicon.isPolish &&
    lexicon.knows(first) &&
    lexicon.knows(second) &&
    isIn(first, /^adja$/) &&
    isIn(second, /^adj:/)
  );
}

/** The text with each word that a line's end cuts made whole, and the words that lost a hyphen. */
export function withWordsJoined(text: string, lexicon: TextLexicon): { text: string; joined: string[] } {
  const joined: string[] = [];
  if (!/[-\u2010\u00AD][ \t]*\r?\n/.test(text)) return { text, joined };
  const whole = text.replace(
    BROKEN_WORD,
    (written, first: string, hyphen: string, repeated: string, second: string) => {
      const isConjunction =
        second.length <= CONJUNCTION.letters && lexicon.timesSeen(second) >= CONJUNCTION.timesSeen;
      if (hyphen !== '\u00AD') {
        if (isConjunction && !repeated && !lexicon.knows(first + second)) return written;
        if (repeated || isCompound(first, second, lexicon)) return first + hyphen + second;
      }
      joined.push(first + second);
      return first + (hyphen === '\u00AD' ? hyphen : '') + second;
    },
  );
  return { text: whole, joined };
}

/** A line of wrapped text that is so much shorter than the usual one ends something. */
const SHORT_LINE = 0.6;
const BULLET = /^[-–—•*·▪◦●]$/;

function startsItem(pieces: readonly Piece[], at: number): boolean {
  const [{ form }, next] = [pieces[at], pieces.at(at + 1)];
  return (
    BULLET.test(form) || (/^(?:\d{1,2}|\p{Ll})$/u.test(form) && next?.gap === '' && /^[.)]$/.test(next.form))
  );
}

/**
 * The indices of the pieces that start a paragraph, after the first. In text wrapped to a width, many lines start in
 * the middle of a sentence, and only headings and items stand alone. Elsewhere each line is a paragraph.
 */
export function paragraphStarts(pieces: readonly Piece[], joinedWords: number): number[] {
  const starts: number[] = [];
  for (let at = 1; at < pieces.length; at++) if (pieces[at].gap.includes('\n')) starts.push(at);
  const isMidway = (at: number): boolean =>
    /^\p{Ll}/u.test(pieces[at].form) &&
    /[\p{L}\p{M}\d,-]$/u.test(pieces[at - 1].form) &&
    !startsItem(pieces, at);
  if (4 * (starts.filter(isMidway).length + joinedWords) <= starts.length + joinedWords) return starts;

  const lengths = starts.map((end, line) =>
    pieces
      .slice(starts[line - 1] ?? 0, end)
      .reduce((length, { form, gap }) => length + form.length + Math.min(gap.length, 1), 0),
  );
  // A joined word makes one line of two, so the longest line would not do.
  const usual = lengths.toSorted((a, b) => a - b)[
    Math.floor((lengths.length * (joinedWords > 0 ? 1 : 3)) / 4)
  ];
  let isInList = startsItem(pieces, 0);
  return starts.filter((at, line) => {
    const [last, isShort] = [
      pieces[at - 1].form,
      lengths[line] + pieces[at].form.length < SHORT_LINE * usual,
    ];
    const isItem = startsItem(pieces, at) && (isInList || isShort || last === ':');
    const opens = isItem || (isShort && !/^[\p{Ll},]/u.test(pieces[at].form));
    if (opens) isInList = isItem;
    return opens;
  });
}
