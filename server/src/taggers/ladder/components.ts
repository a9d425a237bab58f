import { combine } from '../../base/hash';
import { UNSOLVED } from './tier-state';

/** Table II. `w` is a form, `g` an ambiguity class of values, `c` one of whole tags, `t` a solved value. */
const TABLE = [
  ...['w+1 w+2', 'w-1 w-2', 'w-1 w+1', 'w-1 g+1', 'g-1 w+1', 'w-1 t+1', 't-1 w+1', 't-2 t-1', 't-1 t+1'],
  ...['c-2 c-1 c+1', 'w-1 c+1', 'c-1 w+1', 'c-2 c-1', 'c-1 c+1', 'w+1', 'w-1', 't-1 g+1', 'g-1 g+1'],
  ...['c+1', 'c-1', 't+1', 't-1', 'g+1', 'g-1', ''],
];

export const COMPONENTS = TABLE.length;
/** How far a component looks, and so how many empty positions pad each side of a sentence. */
export const REACH = 2;
/** A row holds g, c and t. */
export const ROW = 3;
export const LABEL = 2;

/** Tokens as one tier sees them. Row 0 and form 0 stand for a place outside any sentence. */
export interface TokenTable {
  /** [position] its hashed form. */
  readonly forms: Int32Array;
  /** [position] its row. */
  readonly rowOf: Int32Array;
  /** [row * ROW + cell] */
  readonly rows: Int32Array;
}

const KINDS = 'gctw';
const FORM = KINDS.indexOf('w');

/** [component] the places in the window that it reads. */
const PLACES = TABLE.map((component) =>
  (component.match(/\S+/g) ?? []).map(
    (item) => (Number(item.slice(1)) + REACH) * KINDS.length + KINDS.indexOf(item[0]),
  ),
);

const window = new Int32Array((2 * REACH + 1) * KINDS.length);
const contexts = new Int32Array(COMPONENTS);

/**
 * [component] its hashed context, or `UNSOLVED` where it needs the label of a token that has none or is
 * `hidden`. The next call overwrites the result.
 */
export function contextsAt(
  { forms, rowOf, rows }: TokenTable,
  position: number,
  hidden?: (position: number) => boolean,
): Int32Array {
  for (let at = position - REACH, place = 0; at <= position + REACH; at++, place += KINDS.length) {
    for (let cell = 0; cell < ROW; cell++) window[place + cell] = rows[rowOf[at] * ROW + cell];
    window[place + FORM] = forms[at];
    if (hidden?.(at)) window[place + LABEL] = UNSOLVED;
  }
  for (let component = 0; component < COMPONENTS; component++) {
    const places = PLACES[component];
    let context = component;
    for (let index = 0; index < places.length && context !== UNSOLVED; index++) {
      const value = window[places[index]];
      context = value === UNSOLVED ? UNSOLVED : combine(context, value);
    }
    contexts[component] = context;
  }
  return contexts;
}
