import { t } from '@vscode/l10n';
import { countMembers } from '../tagset/dotted';
import type { Problem, SourceToken, Span } from './block';

export const MAX_READINGS = 10_000;
const MAX_FIELD_BYTES = 64 * 1024;
export const MAX_DEPTH = 256;
/** In UTF-16 units. A file never has more of those than it has bytes. */
export const MAX_BLOCK_LENGTH = 256 * 1024 * 1024;
export const blockTooLong = (): string => t('The sentence is longer than the limit of 256 MB.');

function pastLimit({ start, end }: Span, message: string): Problem {
  return { start, end, message, severity: 'error', pastLimit: true };
}

export function tooDeep(place: Span): Problem {
  return pastLimit(place, t('Elements are nested past the XML depth limit of {0}.', MAX_DEPTH));
}

function isTooLong(field: string): boolean {
  // One UTF-16 unit takes at most three bytes, so nearly no field needs its bytes counted.
  return field.length * 3 > MAX_FIELD_BYTES && Buffer.byteLength(field) > MAX_FIELD_BYTES;
}

export function formTooLong(form: string, place: Span): Problem | undefined {
  return isTooLong(form) ? pastLimit(place, t('The form is longer than the limit of 64 KB.')) : undefined;
}

export function limitPassedBy(token: SourceToken): Problem | undefined {
  if (isTooLong(token.form)) return formTooLong(token.form, token.formSpan);
  let readings = 0;
  for (const { tag, tagSpan } of token.readings) {
    if (isTooLong(tag)) return pastLimit(tagSpan, t('The tag is longer than the limit of 64 KB.'));
    readings += countMembers(tag);
  }
  if (readings <= MAX_READINGS) return undefined;
  return pastLimit(
    token.formSpan,
    t('The token has more than the limit of 10,000 readings, with dots expanded.'),
  );
}
