/** The kinds of line in a vertical file. */

/** A token's line has a tab, or is no whole tag, so `<` can be a form. */
const STRUCTURE = /^[ \uFEFF]*<(?:(\/?[\p{L}_][\p{L}\d_:.-]*)(?: [^\t]*|\/)?|[!?][^\t]*)>\s*$/u;

const HEADER_ROW = /^\uFEFF?(?:word|form|token)(?:\t(?:tag|[ux]?pos|lemma|msd|feats)){2,}\s*$/i;

export const GLUE = 'g';
/** Whatever else a corpus marks, such as names, may lie within a sentence. */
export const PARAGRAPHS = ['p', 'doc', 'text', 'head', 'u', 'speech', 'paragraph', 'file'];
export const SENTENCES = ['s', 'sentence'];
export const TERMINATOR = /^[.!?…]+$/;

/** The name of the line's element, after a slash for an end tag. Empty for a comment or a row of headings, and undefined for a token. */
export function structureOf(line: string): string | undefined {
  if (HEADER_ROW.test(line)) return '';
  const found: (string | undefined)[] | null = line.includes('<') ? STRUCTURE.exec(line) : null;
  return found ? (found[1] ?? '') : undefined;
}

/** What stands in a cell that has no value. Such a sign may still be the lemma or tag of itself. */
export function isPlaceholder(value: string, form: string): boolean {
  return value === '' || (['_', '-', '<unknown>'].includes(value) && value !== form);
}
