/** Corpora are named `.ccl` too, and other languages use `.rul`, so the first word after any comments decides. */
export function looksLikeRules(name: string, head: string): boolean {
  if (!/\.(ccl|rul)$/i.test(name)) return false;
  const code = head.replace(/\/\/.*|\/\*[^]*?\*\//g, '').trimStart();
  return /^((tag_rules|match_rules|rules?|import|delete)\s*\(|@([stbp]:)?\s*["']|!\w)/.test(code);
}
