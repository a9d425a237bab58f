import { t } from '@vscode/l10n';
import type { Scanner } from './scanner';
import { QueryError } from './syntax';

/** The syntax of Poliqarp and CQL that Disamb lacks. Much of it would otherwise read as words to find. */

type Refusal = readonly [syntax: RegExp, problem: (written: string) => string];

const keyword = (written: string): string =>
  t('"{0}" is not supported. To find it as a word, put it in quotation marks.', written);
const other = (written: string): string => t('The syntax {0} is not supported.', written);
const structure = (written: string): string =>
  t('The structure {0} is not supported. There are only <s> and </s>, for the ends of a sentence.', written);

const AT_A_TOKEN: readonly Refusal[] = [
  // With no condition after it, `meta` is a Polish noun.
  [/meta(?=[\s!(]+[\p{L}\p{N}_.:-]+\s*(?:!?[=~]|[<>](?!\/?s\s*>)))/iu, keyword],
  [/(?<=\(\s*)(?:meet|union)(?=\s*["'[(])/i, keyword],
  [/(?<=^\s*)(?:MU|TAB)(?=\s*["'[(])/, keyword],
  [
    /[\p{L}\p{N}_]+\s*:(?=\s*["'„“[(@])/u,
    (written) => t('A label such as {0} is not supported. Mark a token with @.', written),
  ],
  [
    /::|&/,
    () =>
      t(
        'Global constraints, and & between tokens, are not supported. For agreement write [case=$1] [case=$1].',
      ),
  ],
  [/<(?!\/?s\s*>)[^<>]{0,40}>?/i, structure],
  [/@\d(?=["[])|\[:|\(\?\p{L}*|\/\p{L}+(?=\s*\[)|~\d*/u, other],
];

/** These need something before them, so a query can start with such a word. */
const AFTER_A_TOKEN: readonly Refusal[] = [
  [/!?\s*containing(?![\p{L}\p{N}_:-])|!\s*within/iu, keyword],
  [
    /within(?![\p{L}\p{N}_:-])/iu,
    () =>
      t(
        'Only "within s" and "within p" are supported, at the end of the query. To find the word, put it in quotation marks.',
      ),
  ],
  [/(?:group|sort)\s+by\b|sort\s+a\s+fronte\b|cut(?=\s+\d)|expand(?=\s+(?:left\s+|right\s+)?to\b)/i, keyword],
  [
    /[?*+{]/,
    () => t('Two repetition signs in a row are not supported. Put the first repetition in parentheses.'),
  ],
];

const AT_A_CONDITION: readonly Refusal[] = [
  [
    /(?:head|synh|semh)(?=\s*!?[=~]+\s*\[)/i,
    () => t('Queries about phrases and their heads are not supported.'),
  ],
  [/\w+\s*\(|#\d*|_(?=\s*[<>=])/, other],
];

const AT_AN_OPERATOR: readonly Refusal[] = [[/(?:not\s+)?(?:contains|matches)\b|!?[<>]=?/, other]];

const AT_A_VALUE: readonly Refusal[] = [[/\$\p{L}\w*|RE\(/u, other]];

const REFUSALS = {
  token: AT_A_TOKEN,
  laterToken: AFTER_A_TOKEN,
  condition: AT_A_CONDITION,
  operator: AT_AN_OPERATOR,
  value: AT_A_VALUE,
};

/** Throws if what comes next is such syntax. `expected` is what the parser is about to read. */
export function refuseUnsupported(input: Scanner, expected: keyof typeof REFUSALS): void {
  for (const [syntax, problem] of REFUSALS[expected]) {
    const found = input.take(syntax);
    if (found) throw new QueryError(found, problem(found.text));
  }
}
