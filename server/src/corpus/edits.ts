import type { Span, TextEdit } from './block';

/** Offsets refer to the text as given. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  // They mostly come in order, and checking that is cheaper than sorting.
  const inOrder = edits.every((edit, index) => index === 0 || edits[index - 1].start < edit.start);
  for (const edit of inOrder ? edits : edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < copied) throw new Error(`Edits overlap at offset ${edit.start}.`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function movedBy(edits: readonly TextEdit[], distance: number): TextEdit[] {
  return edits.map(({ start, end, text }) => ({ start: start + distance, end: end + distance, text }));
}

/** A stretch of a text, after edits that lie within it. */
export function edited(text: string, { start, end }: Span, edits: readonly TextEdit[]): string {
  return applyEdits(text.slice(start, end), movedBy(edits, -start));
}
