import { t } from '@vscode/l10n';
import { InputError } from '../../../base/errors';
import type { Block, SourceReading, SourceToken, TextEdit, WantedReading } from '../../block';
import { insertion } from '../../edits';
import type { Reading } from '../../token';
import { endOfLineAbove, lineEndingAt } from '../lines';
import { editList, type ListEditor } from '../reading-list';
import { inheritingSyntax, keepingExtras, partsOf, type Part } from '../stream/parts';
import { withRejections } from '../stream/survivors';
import { CHOSEN_MARK, partsIn, type ReadingLine } from './lines';
import { isMarked, linesOf } from './parser';
import { readingLines, TITLE, USUAL_STYLE, type Style } from './writer';

const JOINED_PARTS = /^;?[ \t]+".*" .* \+\S/m;
const MARK_WITH_SPACE = new RegExp(`\\s+${CHOSEN_MARK}(?!\\S)`, 'g');

export function styleOf(
  block: Block,
  token: SourceToken,
  lines: readonly ReadingLine[][] = linesOf(block, token),
): Style {
  return {
    indent: lines.find(([main]) => !main.rejected)?.[0].indent ?? USUAL_STYLE.indent,
    lineEnding: lineEndingAt(block.text, token.end),
    joinsParts: JOINED_PARTS.test(block.text),
  };
}

class CohortEditor implements ListEditor {
  private readonly text: string;
  private readonly style: Style;
  /** The parts of the reading that was chosen before the edit. */
  private readonly former: readonly Part[];

  constructor(
    block: Block,
    private readonly token: SourceToken,
    private readonly lines: readonly ReadingLine[][],
    private readonly usesMarks: boolean,
  ) {
    this.text = block.text;
    this.style = styleOf(block, token, lines);
    this.former = partsIn(lines[token.readings.findIndex(({ chosen }) => chosen)] ?? []);
  }

  alter(reading: SourceReading, wanted: Reading): TextEdit[] {
    const lines = this.lines[this.token.readings.indexOf(reading)];
    if (wanted.lemma !== reading.lemma || wanted.tag !== reading.tag) return this.rewrite(lines, wanted);
    return [
      ...(!wanted.rejected === !reading.rejected ? [] : this.flip(lines, wanted.rejected === true)),
      ...(wanted.chosen && !reading.chosen ? this.inherit(lines) : []),
      ...this.mark(lines, wanted.chosen),
    ];
  }

  remove(reading: SourceReading): TextEdit {
    const between = this.text.slice(reading.start, reading.end).split('\n').length;
    if (between > this.lines[this.token.readings.indexOf(reading)].length) throw textInside();
    return { start: endOfLineAbove(this.text, reading.start), end: reading.end, text: '' };
  }

  insert(after: SourceReading | undefined, readings: readonly Reading[]): TextEdit {
    const first = this.token.readings.at(0);
    const offset = after?.end ?? (first ? endOfLineAbove(this.text, first.start) : this.token.end);
    const written = readings.map((reading) => this.written(partsOf(reading, TITLE), reading, this.style));
    return insertion(offset, written.map((lines) => this.style.lineEnding + lines).join(''));
  }

  private written(own: readonly Part[], { chosen, rejected = false }: Reading, style: Style): string {
    const parts = chosen ? inheritingSyntax(own, this.former) : own;
    const text = readingLines(parts, rejected, style).replace(MARK_WITH_SPACE, '');
    return chosen && this.usesMarks ? text.replace(/$/m, ` ${CHOSEN_MARK}`) : text;
  }

  private rewrite(lines: readonly ReadingLine[], wanted: Reading): TextEdit[] {
    const [{ start }, { end }] = [lines[0], lines[lines.length - 1]];
    if (this.text.slice(start, end).split('\n').length > lines.length) throw textInside();
    const parts = keepingExtras(partsOf(wanted, TITLE), partsIn(lines));
    const style = { ...this.style, joinsParts: this.style.joinsParts && lines.length === 1 };
    return [{ start, end, text: this.written(parts, wanted, style) }];
  }

  /** CG-3 takes any longer indent for a subreading, so a reading that is restored is indented like the survivors. */
  private flip(lines: readonly ReadingLine[], rejected: boolean): TextEdit[] {
    const { indent } = this.style;
    return lines.flatMap((line, depth) => {
      const { start } = line;
      if (line.rejected === rejected) return [];
      if (rejected) return [insertion(start, ';')];
      if (lines[0].indent === indent) return [{ start, end: start + 1, text: '' }];
      return [{ start, end: start + 1 + line.indent.length, text: indent.repeat(depth + 1) }];
    });
  }

  private inherit(lines: readonly ReadingLine[]): TextEdit[] {
    return inheritingSyntax(lines, this.former).flatMap(({ tags }, index) => {
      const added = tags.slice(lines[index].tags.length);
      return added.length > 0 ? [insertion(this.endOfTags(lines[index]), ` ${added.join(' ')}`)] : [];
    });
  }

  private mark(lines: readonly ReadingLine[], chosen: boolean): TextEdit[] {
    if (!this.usesMarks || chosen === isMarked(lines)) return [];
    if (chosen) return [insertion(this.endOfTags(lines[0]), ` ${CHOSEN_MARK}`)];
    return lines.flatMap(({ lemmaEnd, end }) =>
      [...this.text.slice(lemmaEnd, end).matchAll(MARK_WITH_SPACE)].map(({ 0: { length }, index }) => ({
        start: lemmaEnd + index,
        end: lemmaEnd + index + length,
        text: '',
      })),
    );
  }

  private endOfTags({ start, end }: ReadingLine): number {
    return start + this.text.slice(start, end).trimEnd().length;
  }
}

function textInside(): InputError {
  return new InputError(t('A line of text stands between the reading and its subreading. Move it first.'));
}

/** A file that is read without marks may still have some, far from its start. A cohort that has one keeps to them. */
export function editCohort(
  block: Block,
  token: SourceToken,
  wanted: readonly WantedReading[],
  fileUsesMarks: boolean,
): TextEdit[] {
  const lines = linesOf(block, token);
  const usesMarks = fileUsesMarks || lines.some((own) => !own[0].rejected && isMarked(own));
  const list = usesMarks ? wanted : withRejections(token, wanted, TITLE);
  return editList(token, list, new CohortEditor(block, token, lines, usesMarks));
}
