/** How much of a file its format is told by. */
export const HEAD_LENGTH = 65_536;

/** Signs of each format. They are generous, because the server has the last word. */
const HINTS = [
  /<(cesAna|chunkList)[\s>]/,
  // Plain: a token and its whitespace word, or a line of a reading under one of a token.
  /^[^\t\r\n]+\t(none|spaces?|newlines?)\s*$/m,
  /^[^\t\r\n]+\r?\n\t[^\t\r\n]+\t[a-z][\w:.]*(\t[\w.]+)?\s*$/m,
  // CoNLL-U: a numbered line of ten fields.
  /^\ufeff?\d[\d.-]*(\t[^\t\r\n]*){9}/m,
  // TEI: a morphological feature structure.
  /<(\w+:)?fs\s[^<>]*type\s*=\s*["']morph["']/,
  // DAG: two node numbers, a form, a lemma and a tag.
  /^\ufeff?\d+\t\d+(\t[^\t\r\n]*){3}/m,
  // The output of Morfeusz, and the shorthand of lemmas and tags.
  /^\ufeff?\[\d+,\d+,/m,
  /<l>[^<]*<t>/,
];

/** A cheap look at the start of a file, so that other XML and text files never start the server. */
export function mayBeCorpus(head: string): boolean {
  return HINTS.some((hint) => hint.test(head));
}

/** Corpora are named `.ccl` too, and other languages use `.rul`, so the first word after any comments decides. */
export function isRuleFile(name: string, head: string): boolean {
  if (!/\.(ccl|rul)$/i.test(name)) return false;
  const code = head.replace(/\/\/.*|\/\*[^]*?\*\//g, '').trimStart();
  return /^((tag_rules|match_rules|rules?|import|delete)\s*\(|@([stbp]:)?\s*["']|!\w)/.test(code);
}
