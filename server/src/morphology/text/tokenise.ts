import { INVISIBLE, lookUpForm } from '../spelling';

/** Cuts text into words and marks, by the conventions of NKJP. Clitics are split later. */

export interface Piece {
  readonly form: string;
  /** The white space before it. */
  readonly gap: string;
  /** `whole` for an address, a handle, a version or a long number; `mixed` for any other with more than letters. */
  readonly kind?: 'whole' | 'mixed';
  /** On an atom after the first of its piece: the kind of that piece. */
  readonly continues?: Piece['kind'];
}

/** Whether a dictionary or the training corpus has the form. */
export type Knows = (form: string) => boolean;

const LETTER = String.raw`[\p{L}\p{M}\u200C\u200D${INVISIBLE}]`;
const ALPHANUMERIC = String.raw`[\p{L}\p{M}\p{N}\u200C\u200D${INVISIBLE}]`;
const DOMAIN = String.raw`(?:[\p{L}\d][\p{L}\d-]{0,62}\.){1,8}(?:pl|com|org|net|eu|edu|gov|info|biz|de|uk|fm|tv)(?!${ALPHANUMERIC})`;
const PATH = String.raw`[^\s<>"„”«»]*[^\s<>"„”«».,;:!?)\]'’…]`;

/** Text that is always one token: addresses, handles, emoticons, versions and numbers in groups. */
const WHOLE = new RegExp(
  [
    String.raw`(?:https?|ftp):\/\/${PATH}`,
    String.raw`[\p{L}\d][\p{L}\d._+-]{0,63}@[\p{L}\d-]+(?:\.[\p{L}\d-]+)+`,
    String.raw`${DOMAIN}(?:\/${PATH})?`,
    String.raw`www(?:\.[\p{L}\d-]+)+`,
    String.raw`[:;]-?(?:\)+|\(+|[DPp])(?!${ALPHANUMERIC})`,
    String.raw`(?<!\S)[@#]\p{L}[\p{L}\p{M}\d_]*`,
    // Three numbers, unless they make a date.
    String.raw`(?<![\d.])(?!\d\d?\.\d\d?\.(?:\d\d){1,2}(?!\d)|\d{4}\.)\d{1,3}(?:\.\d{1,2}){2,3}(?!\.?\d)`,
    String.raw`(?<![\d,.:-] ?)[1-9]\d{0,2}(?:[ \u00A0\u202F\u2009]\d{3})+(?:,\d+)?(?![ -]?\d|${LETTER})`,
  ].join('|'),
  'uy',
);
const DOUBLED = /''|’’|--(?!-)|(?<!\S),,(?=\p{L})/uy;
/** Most words are just letters, with a space or a last mark after them. */
const PLAIN_WORD = new RegExp(String.raw`${LETTER}+(?=[.,;:!?)]?(?:[ \n\r]|$))`, 'uy');
/** Letters and digits, with a decimal comma or an apostrophe inside: `3,5`, `Kennedy'ego`. */
const WORD = new RegExp(
  String.raw`(?:\d+,\d+(?!,?\d)|${ALPHANUMERIC})${ALPHANUMERIC}*(?:['’]${LETTER}+)*`,
  'uy',
);
/** Words with hyphens or full stops between them, which are one token only in some cases. */
const CHAIN = new RegExp(String.raw`(?:[-.\u2010\u2011]${ALPHANUMERIC}+){1,4}`, 'uy');
const SYMBOL =
  /\p{RI}\p{RI}|\S[\p{M}\p{Emoji_Modifier}]*(?:\u200D\S[\p{M}\p{Emoji_Modifier}]*)*[\u200E\u200F\u2060]*/uy;
const ATOM = new RegExp(String.raw`(\s*)(${LETTER}+|\p{N}+|${SYMBOL.source})`, 'gu');
const GAP = /[\s\u200B]*/y;

const ENDING = '(?:a|u|y|i|e|ą|ę|em|ie|ze|cie|zie|ów|om|ach|ami|ego|emu|ow\\p{Ll}+|sk\\p{Ll}+)';
/** `10-lecie`, an inflected acronym such as `PRL-u`, and a model name such as `F-16`. */
const HYPHENATED = new RegExp(
  String.raw`^(?:[\d,]+-\p{Ll}+|[IVX]+-\p{Ll}+|\p{L}*\p{Lu}\d*-${ENDING}|\p{Lu}\p{L}?\p{Lu}*-\d+\p{Lu}?)$`,
  'u',
);
/** A measure written close to its number, as in `10km`. */
const MEASURE = /^([\d,]+)(km|cm|mm|kg|mg|ml|min|ha|zł|r|g|m)$/u;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** The longest start of a chain that is one token; at least its first word. */
function longestToken(word: string, chain: string, knows: Knows): string {
  for (let rest = chain; rest !== ''; rest = rest.replace(/[-.\u2010\u2011][^-.\u2010\u2011]*$/, '')) {
    const whole = word + rest;
    const isInitials = /^(?:\p{Lu}\.)+\p{Lu}$/u.test(whole) && whole !== 'S.A';
    if (HYPHENATED.test(lookUpForm(whole)) || (/\p{L}/u.test(whole) && !isInitials && knows(whole)))
      return whole;
  }
  return word;
}

function pieceAt(text: string, at: number, gap: string, knows: Knows): Piece {
  const plain = matchAt(PLAIN_WORD, text, at);
  if (plain) return { form: plain, gap };
  const whole = matchAt(WHOLE, text, at);
  if (whole) return { form: whole, gap, kind: 'whole' };
  const word = matchAt(WORD, text, at);
  if (!word) {
    const doubled = matchAt(DOUBLED, text, at);
    return doubled
      ? { form: doubled, gap, kind: doubled === ',,' ? 'whole' : 'mixed' }
      : { form: matchAt(SYMBOL, text, at) ?? text[at], gap };
  }
  const form =
    MEASURE.exec(word)?.[1] ?? longestToken(word, matchAt(CHAIN, text, at + word.length) ?? '', knows);
  return { form, gap, kind: 'mixed' };
}

/** The gaps and forms add up to the text, less any white space at its end. */
export function tokenise(text: string, knows: Knows): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; ;) {
    const isOneSpace =
      text.charCodeAt(at) === 32 && text.charCodeAt(at + 1) > 32 && text.charCodeAt(at + 1) < 160;
    const gap = isOneSpace ? ' ' : (matchAt(GAP, text, at) ?? '');
    at += gap.length;
    if (at === text.length) return pieces;
    const piece = pieceAt(text, at, gap, knows);
    pieces.push(piece);
    at += piece.form.length;
  }
}

/** The runs of letters, the runs of digits and the single signs that a piece is made of. */
export function atomsOf({ form, gap, kind }: Piece): Piece[] {
  return [...form.matchAll(ATOM)].map(([, space, atom], at) =>
    at === 0 ? { form: atom, gap } : { form: atom, gap: space, continues: kind },
  );
}
