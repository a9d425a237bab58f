/** Small pieces of text that several features share. */

/**
 * Corpus text for a one-line label or a notification. VS Code draws `$(name)` there as an icon and
 * `[a](b)` as a link, so a zero-width space keeps them apart.
 */
export function asLabel(text: string, limit = 80): string {
  const shown = text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return shown.replace(/\s+/g, ' ').replace(/([$\]])\(/g, '$1\u200b(');
}

export function readingLabel({ lemma, tag }: { readonly lemma: string; readonly tag: string }): string {
  return `${asLabel(lemma, 40)} ${asLabel(tag)}`.trim();
}
