import type { Block, SourceReading, SourceToken, TextEdit, WantedReading } from '../../block';
import { insertion } from '../../edits';
import type { Reading } from '../../token';
import { editList, type ListEditor } from '../reading-list';
import { inheritingSyntax, keepingExtras, partsOf, type Part } from '../stream/parts';
import { withRejections } from '../stream/survivors';
import { analysisAt, escaped, REJECTED_MARK, TITLE, writtenAnalysis } from './syntax';

class UnitEditor implements ListEditor {
  /** The parts of the analysis that was chosen before the edit. */
  private readonly former: readonly Part[];

  constructor(
    private readonly text: string,
    private readonly token: SourceToken,
  ) {
    const chosen = token.readings.find((reading) => reading.chosen);
    this.former = chosen ? this.partsIn(chosen) : [];
  }

  alter(reading: SourceReading, wanted: Reading): TextEdit[] {
    const { start, end } = reading;
    if (wanted.lemma !== reading.lemma || wanted.tag !== reading.tag)
      return [{ start, end, text: this.written(wanted, this.partsIn(reading)) }];
    if (!wanted.rejected === !reading.rejected) return [];
    return [wanted.rejected ? insertion(start, REJECTED_MARK) : { start, end: start + 1, text: '' }];
  }

  remove({ start, end }: SourceReading): TextEdit {
    return { start: start - 1, end, text: '' };
  }

  insert(after: SourceReading | undefined, readings: readonly Reading[]): TextEdit {
    const text = readings.map((reading) => `/${this.written(reading)}`).join('');
    return insertion(after?.end ?? this.token.formSpan.end, text);
  }

  written(reading: Reading, old: readonly Part[] = []): string {
    const own = keepingExtras(partsOf(reading, TITLE), old);
    const parts = reading.chosen ? inheritingSyntax(own, this.former) : own;
    return (reading.rejected ? REJECTED_MARK : '') + writtenAnalysis(parts, this.text.includes('>#'));
  }

  partsIn({ start, end, rejected }: SourceReading): Part[] {
    return analysisAt(this.text, { start: start + (rejected ? 1 : 0), end })?.parts ?? [];
  }
}

/** A unit with no form of its own is given one, unless its one analysis keeps the lemma that stands for it. */
function editFormless(editor: UnitEditor, token: SourceToken, list: readonly WantedReading[]): TextEdit[] {
  const { form, readings, start, end } = token;
  if (list.length === readings.length && list.every(({ lemma }, at) => lemma === readings[at].lemma))
    return readings.flatMap((reading, at) => editor.alter(reading, list[at]));
  const analyses = list.map((reading) =>
    editor.written(reading, reading.original === undefined ? [] : editor.partsIn(readings[reading.original])),
  );
  return [{ start: start + 1, end: end - 1, text: [escaped(form), ...analyses].join('/') }];
}

/** Choosing deletes the other analyses, except in a sentence that marks rejected ones. */
export function editUnit(block: Block, token: SourceToken, wanted: readonly WantedReading[]): TextEdit[] {
  const keepsRejected = block.sentence?.tokens.some(({ readings }) => readings.some((one) => one.rejected));
  const list = withRejections(token, wanted, TITLE).filter(({ rejected }) => keepsRejected || !rejected);
  const editor = new UnitEditor(block.text, token);
  const isFormless = token.readings.at(0)?.start === token.start + 1;
  return isFormless ? editFormless(editor, token, list) : editList(token, list, editor);
}
