import type { SourceReading, SourceToken, TextEdit, WantedReading } from '../block';
import type { Reading } from '../token';

/** How a format that lists readings changes one token's list. */
export interface ListEditor {
  /** Called only for a reading that changes, unless `editList` is given `altersAll`. */
  alter(reading: SourceReading, wanted: Reading): TextEdit[];
  remove(reading: SourceReading): TextEdit;
  /** Inserts after the given reading, or at the head of the list if there is none. */
  insert(after: SourceReading | undefined, readings: readonly Reading[]): TextEdit;
}

function isSame(a: Reading, b: Reading): boolean {
  return a.chosen === b.chosen && !a.rejected === !b.rejected && a.tag === b.tag && a.lemma === b.lemma;
}

/** The edits, in the order of the text, that turn the token's list into the wanted one. */
export function editList(
  token: SourceToken,
  wanted: readonly WantedReading[],
  editor: ListEditor,
  altersAll = false,
): TextEdit[] {
  const { readings } = token;
  const edits: TextEdit[] = [];
  let kept = -1;
  let added: Reading[] = [];
  const settleUpTo = (next: number): void => {
    if (added.length > 0) {
      edits.push(editor.insert(kept < 0 ? undefined : readings[kept], added));
      added = [];
    }
    for (let index = kept + 1; index < next; index++) edits.push(editor.remove(readings[index]));
    kept = next;
  };

  for (const reading of wanted) {
    const { original } = reading;
    // A reading that moves up the list is written anew.
    if (original === undefined || original <= kept) {
      added.push(reading);
    } else {
      settleUpTo(original);
      if (altersAll || !isSame(readings[original], reading))
        edits.push(...editor.alter(readings[original], reading));
    }
  }
  settleUpTo(readings.length);
  return edits;
}
