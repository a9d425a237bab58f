import type { ModelSummary } from '../../server/src/lsp/messages';

/** Notifications draw `[a](b)` as a link and labels draw `$(a)` as an icon. A zero-width space prevents both. */
export function inert(text: string): string {
  return text.replaceAll('](', ']\u200b(').replaceAll('$(', '$\u200b(');
}

export function count(value: number): string {
  return value.toLocaleString('en');
}

export function accuracyOf({ heldOut }: ModelSummary): string {
  if (!heldOut) return 'The corpus was too small to measure its accuracy.';
  const [tags, lemmas] = [heldOut.tagAccuracy, heldOut.lemmaAccuracy].map((share) =>
    (100 * share).toFixed(1),
  );
  return `Held-out accuracy: ${tags}% of tags and ${lemmas}% of lemmas, on ${count(heldOut.tokens)} tokens.`;
}
