import { decimal } from '../../../common/numbers';

/** Fills a cell to which no figure applies. */
export const DASH = '–';

const LEAST_P_VALUE = 0.001;

/** A share in percentage points. */
export function points(share: number, decimals = 2): string {
  return decimal(100 * share, decimals).replace('-', '−');
}

export function signedPoints(share: number): string {
  return (share >= 0.00005 ? '+' : '') + points(share);
}

export function pValue(value: number): string {
  return `${value < LEAST_P_VALUE ? '< ' : ''}${decimal(Math.max(value, LEAST_P_VALUE), 3)}`;
}
