import { isCommonWord, type TextLexicon } from './lexicon';
import type { Piece } from './tokenise';

/** The rules for where a sentence ends. They were written for Polish. */

/** Abbreviations that come before a name or number, and so do not end a sentence. */
const LEADING = new Set(
  `al ang arch art gł jez k o przeł st wsch zach dh doc dr ds dyr dz fot gen gm hab im inż kard kpt ks łac m.in mgr mjr mł niem np nr ok os p par pkt pl płk por pow poz
   ppłk prof przyp pt pw red rozdz ryc rys s str sygn św t tab tel tj tow tzn tzw ul ur urz ust wg woj ww zm zob`.split(
    /\s+/,
  ),
);
/** Abbreviations that may end a sentence. They do when the next word has a capital and is not a name. */
const TRAILING = new Set(
  'bm br cdn etc godz in itd itp jw min mld mln n.e n.p.m p.n.e proc r s.a tys ub.r w ww zł'.split(' '),
);
/** A number with a full stop after one of these is an ordinal: `w 2. Dywizji`, `lata 80. XX wieku`. */
const BEFORE_ORDINAL = new Set('w we z ze do od na o po przy dla lata lat latach latami'.split(' '));

const TERMINATOR = /^[.!?…]$/;
const CLOSER = /^(?:["”’»«)\]]|''|’’)$/;
const OPENING = /^[\p{Lu}\p{N}§*•]/u;
const INITIAL = /^\p{Lu}[hz]?$/u;
const DASH = /^(?:[-–—]|--)$/;
const OPENER = /^(?:["„“«»([]|,,)$/;

/** A rule's number is a feature of the learned segmenter. A sure rule overrules that in Polish. */
export interface Verdict {
  readonly ends: boolean;
  readonly rule: number;
  readonly isSure: boolean;
}

const verdict = (rule: number, ends: boolean, isSure = false): Verdict => ({ rule, ends, isSure });
const VERDICTS = {
  noTerminator: verdict(0, false),
  goesOn: verdict(1, false),
  terminator: verdict(2, true),
  numbering: verdict(3, false, true),
  leading: verdict(4, false),
  beforeNumberOrName: verdict(5, false, true),
  trailing: verdict(6, true),
  trailingBeforeName: verdict(7, false),
  ordinal: verdict(8, false, true),
  noSpace: verdict(9, true, true),
  lowerCase: verdict(10, true, true),
  footnote: verdict(11, true, true),
  dash: verdict(12, true),
  quotation: verdict(13, true, true),
};

/** The pieces of one paragraph. */
export interface Paragraph {
  readonly pieces: readonly Piece[];
  readonly lexicon: TextLexicon;
  /** Whether its writer uses no capitals. */
  readonly isLowerCase: boolean;
}

export function paragraphOf(pieces: readonly Piece[], lexicon: TextLexicon): Paragraph {
  return { pieces, lexicon, isLowerCase: !pieces.some(({ form }) => /^\p{Lu}/u.test(form)) };
}

/** The index of the mark that would end the sentence before `at`, past any closing marks and footnote. -1 for none. */
export function terminatorBefore(pieces: readonly Piece[], start: number, at: number): number {
  let end = at - 1;
  while (end - 2 > start && end > at - 10 && isFootnote(pieces, end - 2)) end -= 3;
  for (
    let left = 3;
    left > 0 && end > start && CLOSER.test(pieces[end].form) && pieces[end].gap === '';
    left--
  )
    end--;
  return end > start && TERMINATOR.test(pieces[end].form) ? end : -1;
}

function isFootnote(pieces: readonly Piece[], at: number): boolean {
  return (
    pieces[at].form === '[' &&
    pieces[at].gap === '' &&
    /^\d+$/.test(pieces[at + 1].form) &&
    pieces[at + 2].form === ']'
  );
}

/** Whether the word is surely no abbreviation, so that a full stop after it ends the sentence. */
function isWholeWord(form: string, lexicon: TextLexicon): boolean {
  if (!/^\p{L}\p{Ll}{2,}$/u.test(form) || LEADING.has(form.toLowerCase()) || TRAILING.has(form.toLowerCase()))
    return false;
  return lexicon.knows(form) && !lexicon.likeliest(form, false).tag.text.startsWith('brev');
}

function afterFullStop({ pieces, lexicon }: Paragraph, start: number, at: number): Verdict {
  const before = pieces[at - 2].form.normalize();
  const [lower, { form }] = [before.toLowerCase(), pieces[at]];
  const earlier = at - 3 >= start ? pieces[at - 3].form.toLowerCase() : '';
  if (/^(?:[\d.]+|[IVX]+)$/.test(before)) {
    if (pieces.slice(start, Math.min(at - 2, start + 9)).every((piece) => /^[\d.]+$/.test(piece.form)))
      return VERDICTS.numbering;
    const isCentury = /^\d0$/.test(before) && /^[XVI]{2,}$/.test(form);
    const isNamed =
      /^\d\d?$/.test(before) &&
      BEFORE_ORDINAL.has(earlier) &&
      /^subst:sg:(?:gen|loc|inst)/.test(lexicon.likeliest(form, true).tag.text);
    if (isCentury || isNamed) return VERDICTS.ordinal;
  }
  // `Dz. U.` is the journal of laws.
  const isJournal = lower === 'dz' || (lower === 'u' && pieces[at - 4]?.form === 'Dz');
  if (isJournal || (LEADING.has(lower) && /^(?:\d|[IVX]{2,}$)/.test(form)))
    return VERDICTS.beforeNumberOrName;
  if (LEADING.has(lower)) return VERDICTS.leading;
  if (!INITIAL.test(before) && !TRAILING.has(lower)) return VERDICTS.terminator;
  return isCommonWord(form, lexicon) ? VERDICTS.trailing : VERDICTS.trailingBeforeName;
}

/** Whether the sentence that began at `start` ends before the piece `at`. */
export function sentenceVerdict(paragraph: Paragraph, start: number, at: number): Verdict {
  const { pieces, lexicon, isLowerCase } = paragraph;
  const end = terminatorBefore(pieces, start, at);
  if (end < 0) return VERDICTS.noTerminator;
  const { form, gap } = pieces[at];
  const isBareStop = pieces[end].form === '.' && pieces[end].gap === '' && end === at - 1;
  const followsWord = (): boolean => isWholeWord(pieces[end - 1].form, lexicon);
  if (gap === '')
    return end === at - 1 && /^\p{Lu}\p{Ll}+$/u.test(form) && followsWord() && isCommonWord(form, lexicon)
      ? VERDICTS.noSpace
      : VERDICTS.goesOn;
  if (isLowerCase && /^\p{Ll}/u.test(form) && end === at - 1 && followsWord()) return VERDICTS.lowerCase;
  // NKJP makes a sentence also of the narrator's words after a line of dialogue.
  const word = OPENER.test(form) ? (pieces.at(at + 1)?.form ?? '') : form;
  if (!DASH.test(form) && !OPENING.test(word)) return VERDICTS.goesOn;
  if (pieces[at - 1].form === ']' && pieces[end + 1].form === '[' && followsWord()) return VERDICTS.footnote;
  if (/^(?:,,|»)$/.test(form) && followsWord()) return VERDICTS.quotation;
  const found = isBareStop ? afterFullStop(paragraph, start, at) : VERDICTS.terminator;
  return found === VERDICTS.terminator && DASH.test(form) ? VERDICTS.dash : found;
}
