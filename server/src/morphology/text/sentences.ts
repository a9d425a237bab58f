import type { Piece } from './tokenise';

export interface SplitSentence {
  readonly pieces: readonly Piece[];
  readonly startsParagraph: boolean;
}

/** Abbreviations that come before a name or number, and so do not end a sentence. */
const LEADING = new Set(
  `al ang arch art gł jez k o przeł st wsch zach dh doc dr ds dyr fot gen gm hab im inż kard kpt ks łac m.in mgr mjr mł niem np nr ok os p par pkt pl płk por pow poz
   ppłk prof przyp pt pw red rozdz ryc rys s str sygn św tab tel tj tow tzn tzw ul ur ust wg woj ww zm zob`.split(
    /\s+/,
  ),
);
/** Abbreviations that may end a sentence. They do when the next word has a capital and is not a name. */
const TRAILING = new Set(
  'bm br cdn etc godz in itd itp jw min mld mln n.e n.p.m p.n.e proc r s.a tys ub.r w ww zł'.split(' '),
);

const TERMINATOR = /^[.!?…]$/;
const CLOSER = /^(?:["”’»)\]]|''|’’)$/;
const DASH = /^(?:[-–—]|--)$/;
const OPENER = /^["„“«([]$/;

/** Whether the word, which has a capital, would ordinarily be written without one. */
export type IsCommonWord = (form: string) => boolean;

function startsLikeSentence(pieces: readonly Piece[], at: number): boolean {
  if (pieces[at].gap === '') return false;
  // NKJP makes a sentence also of the narrator's words after a line of dialogue.
  if (DASH.test(pieces[at].form)) return true;
  const word = OPENER.test(pieces[at].form) ? pieces.at(at + 1) : pieces[at];
  return /^[\p{Lu}\p{N}§*•]/u.test(word?.form ?? '');
}

function followsSentenceEnd(
  pieces: readonly Piece[],
  start: number,
  at: number,
  isCommon: IsCommonWord,
): boolean {
  let end = at - 1;
  while (end > start && end > at - 4 && CLOSER.test(pieces[end].form) && pieces[end].gap === '') end--;
  if (end <= start || !TERMINATOR.test(pieces[end].form) || !startsLikeSentence(pieces, at)) return false;
  if (pieces[end].form !== '.' || pieces[end].gap !== '' || end < at - 1) return true;

  const before = pieces[end - 1].form.normalize();
  const isNumbering = end - 1 === start && /^(?:\d+|[IVX]+)$/.test(before);
  if (isNumbering || LEADING.has(before.toLowerCase())) return false;
  const isInitial = /^\p{Lu}[hz]?$/u.test(before);
  return isInitial || TRAILING.has(before.toLowerCase()) ? isCommon(pieces[at].form) : true;
}

const breaksLine = ({ gap }: Piece): boolean => gap.includes('\n');

/** In text wrapped to a width, many lines start in the middle of a sentence. Elsewhere a line is a paragraph. */
function isWrapped(pieces: readonly Piece[]): boolean {
  const lineStarts = [...pieces.keys()].filter((at) => at > 0 && breaksLine(pieces[at]));
  const midway = lineStarts.filter(
    (at) => /^\p{Ll}/u.test(pieces[at].form) && /[\p{L}\p{M}\d,]$/u.test(pieces[at - 1].form),
  );
  return 4 * midway.length > lineStarts.length;
}

/** `pieces` are those of one paragraph, or of several with no blank line between them. */
export function splitSentences(
  pieces: readonly Piece[],
  startsParagraph: boolean,
  isCommon: IsCommonWord,
): SplitSentence[] {
  const wrapped = isWrapped(pieces);
  const sentences: SplitSentence[] = [];
  let start = 0;
  let opens = startsParagraph;
  for (let at = 1; at <= pieces.length; at++) {
    const newParagraph = at < pieces.length && !wrapped && breaksLine(pieces[at]);
    if (at < pieces.length && !newParagraph && !followsSentenceEnd(pieces, start, at, isCommon)) continue;
    sentences.push({ pieces: pieces.slice(start, at), startsParagraph: opens });
    start = at;
    opens = newParagraph;
  }
  return sentences;
}
