export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** VS Code draws `[a](b)` as a link in notifications and `$(a)` as an icon in labels. A zero-width space prevents both. */
export function inert(text: string): string {
  return text.replace(/([$\]])\(/g, '$1\u200b(');
}

/** Drops case and diacritics, so that `zenski` finds `żeński`. */
export function folded(text: string): string {
  return text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');
}
