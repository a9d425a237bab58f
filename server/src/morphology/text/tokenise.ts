/** Cuts text into words and marks, by the conventions of NKJP. Clitics are split later. */

export interface Piece {
  readonly form: string;
  /** The white space before it. */
  readonly gap: string;
}

/** Whether a dictionary or the training corpus has the form. */
export type Knows = (form: string) => boolean;

const LETTER = String.raw`[\p{L}\p{M}\u00AD]`;
const ALPHANUMERIC = String.raw`[\p{L}\p{M}\p{N}\u00AD]`;
const DOMAIN = String.raw`(?:[\p{L}\d][\p{L}\d-]{0,62}\.){1,8}(?:pl|com|org|net|eu|edu|gov|info|biz|de|uk|fm|tv)(?!${ALPHANUMERIC})`;
const PATH = String.raw`[^\s<>"„”«»]*[^\s<>"„”«».,;:!?)\]'’…]`;

/** Text that is always one token: addresses, emoticons, and doubled marks. */
const WHOLE = new RegExp(
  [
    String.raw`(?:https?|ftp):\/\/${PATH}`,
    String.raw`[\p{L}\d][\p{L}\d._+-]{0,63}@[\p{L}\d-]+(?:\.[\p{L}\d-]+)+`,
    String.raw`${DOMAIN}(?:\/${PATH})?`,
    String.raw`www(?:\.[\p{L}\d-]+)+`,
    String.raw`[:;]-?(?:\)+|\(+|[DPp])(?!${ALPHANUMERIC})`,
    `''|’’|--(?!-)`,
  ].join('|'),
  'uy',
);
/** Letters and digits, with a decimal comma or an apostrophe inside: `3,5`, `Kennedy'ego`. */
const WORD = new RegExp(
  String.raw`(?:\d+,\d+(?!,?\d)|${ALPHANUMERIC})${ALPHANUMERIC}*(?:['’]${LETTER}+)*`,
  'uy',
);
/** Words with hyphens or full stops between them, which are one token only in some cases. */
const CHAIN = new RegExp(String.raw`(?:[-.]${ALPHANUMERIC}+){1,4}`, 'uy');
const SYMBOL = /\p{RI}\p{RI}|\S[\p{M}\p{Emoji_Modifier}]*(?:\u200D\S[\p{M}\p{Emoji_Modifier}]*)*/uy;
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
  for (let rest = chain; rest !== ''; rest = rest.replace(/[-.][^-.]*$/, '')) {
    const whole = word + rest;
    const isInitials = /^(?:\p{Lu}\.)+\p{Lu}$/u.test(whole) && whole !== 'S.A';
    if (HYPHENATED.test(whole.normalize()) || (/\p{L}/u.test(whole) && !isInitials && knows(whole)))
      return whole;
  }
  return word;
}

function formAt(text: string, at: number, knows: Knows): string {
  const whole = matchAt(WHOLE, text, at);
  if (whole) return whole;
  const word = matchAt(WORD, text, at);
  if (!word) return matchAt(SYMBOL, text, at) ?? text[at];
  return MEASURE.exec(word)?.[1] ?? longestToken(word, matchAt(CHAIN, text, at + word.length) ?? '', knows);
}

/** The gaps and forms add up to the text, less any white space at its end. */
export function tokenise(text: string, knows: Knows): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; ;) {
    const gap = matchAt(GAP, text, at) ?? '';
    at += gap.length;
    if (at === text.length) return pieces;
    const form = formAt(text, at, knows);
    pieces.push({ form, gap });
    at += form.length;
  }
}
