/** How a form is written. `initial` is a capital that may only mark the start of a sentence. */
export type Casing = 'lower' | 'initial' | 'capital' | 'upper' | 'number' | 'mixed' | 'symbol';

export interface Spelling {
  /** The form as it is looked up, whatever the file has. */
  readonly form: string;
  readonly lower: string;
  readonly casing: Casing;
}

// Made once: the bundler turns a literal with `\p` into a call of the constructor.
const ALL_LOWER = /^\p{Ll}+$/u;
const LETTER = /\p{L}/u;
const LETTER_OR_DIGIT = /[\p{L}\d]/u;

function casingOf(form: string, lower: string, initial: boolean): Casing {
  if (form === lower && ALL_LOWER.test(form)) return 'lower';
  const hasLetter = LETTER.test(form);
  if (/\d/.test(form)) return hasLetter ? 'mixed' : 'number';
  if (!hasLetter) return 'symbol';
  if (form === lower) return 'lower';
  if (form === form.toUpperCase() && (form.length > 1 || !initial)) return 'upper';
  return initial ? 'initial' : 'capital';
}

/** The text in NFC. Nothing below the combining marks can change, and testing for that is far cheaper. */
export function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize() : text;
}

/** Not the joiners U+200C and U+200D, which Persian, the scripts of India and emoji are spelled with. */
export const INVISIBLE = '\\u00AD\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060-\\u2064\\u2066-\\u2069\\uFEFF';
const INVISIBLES = new RegExp(`[${INVISIBLE}]`, 'g');
const BEYOND_PLAIN = /[\u00AD\u200B-\u206F\uFB00-\uFEFF]/;

export function invisibleIn(form: string): string | undefined {
  return BEYOND_PLAIN.test(form) ? form.match(INVISIBLES)?.[0] : undefined;
}

/** The form as a dictionary has it: in NFC, with plain hyphens, and with no ligatures or invisible characters. */
export function lookUpForm(written: string): string {
  if (!BEYOND_PLAIN.test(written)) return composed(written);
  const plain = written
    .replace(INVISIBLES, '')
    .replace(/[\u2010\u2011]/g, '-')
    .replace(/[\uFB00-\uFB06]/g, (ligature) => ligature.normalize('NFKC'));
  return (plain || written).normalize();
}

export function spell(written: string, initial: boolean): Spelling {
  const form = lookUpForm(written);
  const lower = form.toLowerCase();
  return { form, lower, casing: casingOf(form, lower, initial) };
}

/** The index of the sentence's first word, after any opening dash or quotation mark. */
export function firstWordIndex(tokens: readonly { readonly form: string }[]): number {
  return tokens.findIndex(({ form }) => LETTER_OR_DIGIT.test(form));
}

/** The spellings under which a dictionary may list the form, its own first. */
export function variantsOf({ form, lower, casing }: Spelling): string[] {
  if (form === lower) return [form];
  return casing === 'upper' && form.length > 1 ? [form, lower, capitalise(lower)] : [form, lower];
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
