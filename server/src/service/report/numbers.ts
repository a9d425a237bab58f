import { interfaceLanguage } from '../../base/language';
import type { Share } from '../../evaluation/report';

export const NOTHING = '–';

const LEAST_P_VALUE = 0.001;

/** Making a format costs far more than using it, and a report has thousands of numbers. */
const formats = new Map<string, Intl.NumberFormat>();

function formatted(value: number, options: Intl.NumberFormatOptions): string {
  const key = interfaceLanguage() + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(interfaceLanguage(), options);
  formats.set(key, format);
  return format.format(value).replace('-', '−');
}

function digits(count: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: count, maximumFractionDigits: count };
}

export function whole(value: number): string {
  return formatted(value, digits(0));
}

export function percent(share: Share | undefined, decimals = 2): string {
  if (share === null || share === undefined) return NOTHING;
  return formatted(share, { style: 'percent', signDisplay: 'negative', ...digits(decimals) });
}

/** A share in percentage points. */
export function points(share: number, decimals = 2): string {
  return formatted(100 * share, digits(decimals));
}

export function signedPoints(share: number): string {
  return formatted(100 * share, { signDisplay: 'exceptZero', ...digits(2) });
}

export function pValue(value: number): string {
  return `${value < LEAST_P_VALUE ? '< ' : ''}${formatted(Math.max(value, LEAST_P_VALUE), digits(3))}`;
}
