import { findMarkup, markupPattern } from '../xml/search';

/**
 * How a sentence marks its choices.
 * - `disamb`: a reading is chosen if it has `disamb="1"`.
 * - `shared`: it is chosen unless it has `disamb_sh="0"`, as corpus2 reads with its `sh` option.
 * - `both`: Pantera's `disamb_sh` records what the tagger rejected, beside the choice in `disamb`.
 */
export type Marks = 'disamb' | 'shared' | 'both';

export const SHARED = 'disamb_sh';

const [HAS_DISAMB, HAS_SHARED] = ['disamb', SHARED].map((name) =>
  markupPattern(`lex(?=\\s)[^<>]*\\s${name}\\s*=`),
);

export function marksOf(text: string): Marks {
  if (!text.includes(SHARED) || !findMarkup(text, 0, HAS_SHARED)) return 'disamb';
  return findMarkup(text, 0, HAS_DISAMB) ? 'both' : 'shared';
}

export function choiceAttribute(marks: Marks): string {
  return marks === 'shared' ? SHARED : 'disamb';
}
