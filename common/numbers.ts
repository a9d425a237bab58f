import { interfaceLanguage } from './language';

/** Stands for a figure that the data leave undefined. */
const NO_FIGURE = '-';

/** With the decimal mark of the interface's language. */
export function decimal(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined) return NO_FIGURE;
  const text = value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
  return interfaceLanguage() === 'pl' ? text.replace('.', ',') : text;
}

/** Takes a share from 0 to 1. */
export function percent(share: number | null | undefined, decimals = 2): string {
  return share === null || share === undefined ? NO_FIGURE : `${decimal(100 * share, decimals)}%`;
}

/** With its digits in groups of three. */
export function whole(count: number): string {
  return Math.round(count).toLocaleString(interfaceLanguage());
}
