import { interfaceLanguage } from '../base/language';
import type { LemmaAndTag } from '../corpus/choice';

/** Small pieces of text that several features share. */

export function percent(share: number, decimals = 0): string {
  const number = (100 * share).toFixed(decimals);
  return `${interfaceLanguage() === 'pl' ? number.replace('.', ',') : number}%`;
}

/**
 * Corpus text for a one-line label or a notification. VS Code draws `$(name)` there as an icon and
 * `[a](b)` as a link, so a zero-width space keeps them apart.
 */
export function asLabel(text: string, limit = 80): string {
  const shown = text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return shown.replace(/\s+/g, ' ').replace(/([$\]])\(/g, '$1\u200b(');
}

export function readingLabel({ lemma, tag }: LemmaAndTag): string {
  return `${asLabel(lemma, 40)} ${asLabel(tag)}`.trim();
}
