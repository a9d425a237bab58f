import { isCharacter } from './keys';
import type { Field } from './state';

const GRAPHEMES = new Intl.Segmenter();

/** The offsets between characters, and both ends. */
export function boundariesOf(text: string): number[] {
  return [...Array.from(GRAPHEMES.segment(text), ({ index }) => index), text.length];
}

export function fieldOf(text: string, selected = false): Field {
  return { text, caret: text.length, selected };
}

/** The field after a key. Keys that mean nothing in a line of text leave it as it is. */
export function afterKey(field: Field, key: string): Field {
  const { text, caret, selected } = field;
  const boundaries = boundariesOf(text);
  const before = selected ? 0 : (boundaries.findLast((at) => at < caret) ?? 0);
  const after = boundaries.find((at) => at > caret) ?? text.length;
  const moved = (to: number): Field => ({ text, caret: to, selected: false });
  const replaced = (from: number, to: number, fresh = ''): Field =>
    selected
      ? fieldOf(fresh)
      : { text: text.slice(0, from) + fresh + text.slice(to), caret: from + fresh.length, selected };
  switch (key) {
    case 'ArrowLeft':
      return moved(before);
    case 'ArrowRight':
      return moved(after);
    case 'Home':
      return moved(0);
    case 'End':
      return moved(text.length);
    case 'Backspace':
      return replaced(before, caret);
    case 'Delete':
      return replaced(caret, after);
    default:
      return isCharacter(key) ? replaced(caret, caret, key) : field;
  }
}
