import { t } from '@vscode/l10n';
import { sortedFeatures } from '../../../tagset/notation';
import type { Block, SourceReading, SourceToken, Span } from '../../block';
import { universalTag } from '../../token';
import { BlockBuilder, quoted, replacementFix } from '../block-builder';
import { fieldEnd, LineCursor, reportSpaceForTab, trimmed } from '../lines';
import { memo } from '../memo';

export const NO_VALUE = '_';
export const Column = {
  id: 0,
  form: 1,
  lemma: 2,
  upos: 3,
  xpos: 4,
  feats: 5,
  head: 6,
  deprel: 7,
  misc: 9,
} as const;
/** Where a word's tag is: in XPOS, or in UPOS and FEATS, which are then joined by `|`. */
export type TagColumns = 'xpos' | 'features';
export const MISC_CASE = /(?<=(?:^|\|)Case=)(\w+)/;
const COLUMNS = 10;
const NO_READINGS: readonly SourceReading[] = [];

/** [column] where it starts in the line being read; one more entry lies just past the end of the last. */
const starts = new Int32Array(COLUMNS + 1);

/** Fills `starts`. False unless the line has ten columns, with nothing but blanks after them. */
function findColumns(text: string, line: Span): boolean {
  let at = line.start;
  for (let column = 0; column < COLUMNS; column++) {
    if (at > line.end) return false;
    starts[column] = at;
    at = fieldEnd(text, at, line.end) + 1;
  }
  starts[COLUMNS] = at;
  return at > line.end || text.slice(at, line.end).trim() === '';
}

function spanOf(column: number): Span {
  return { start: starts[column], end: starts[column + 1] - 1 };
}

function valueOf(text: string, column: number): string {
  return text.slice(starts[column], starts[column + 1] - 1);
}

function tagIn(text: string, column: number): string {
  const value = valueOf(text, column).trim();
  return value === NO_VALUE ? '' : value;
}

const inOrder = memo((feats) => sortedFeatures(feats.split('|')).join('|'));

function featsIn(text: string): string {
  const feats = tagIn(text, Column.feats);
  return feats && inOrder(feats);
}

function dependencyIn(text: string): SourceToken['dependency'] {
  const head = tagIn(text, Column.head);
  return /^\d+$/.test(head) ? { head: Number(head), relation: tagIn(text, Column.deprel) } : undefined;
}

function readFeatures(lemma: string, upos: string, feats: string): readonly SourceReading[] {
  if (upos === '') return NO_READINGS;
  const tagSpan = { start: starts[Column.upos], end: spanOf(Column.feats).end };
  const tag = universalTag({ upos, feats });
  return [{ lemma, tag, chosen: true, start: starts[Column.lemma], end: tagSpan.end, tagSpan }];
}

/** The line with tabs for spaces, if that makes ten columns. FORM and LEMMA may have spaces of their own. */
function withTabs(written: string): string | undefined {
  const fields = written.trim().split('\t');
  const everywhere = fields.flatMap((field) => field.trim().split(/ +/));
  const outsideText = fields.flatMap((field, column) =>
    column === Column.form || column === Column.lemma ? field : field.trim().split(/ +/),
  );
  return [everywhere, outsideText].find(({ length }) => length === COLUMNS)?.join('\t');
}

function reportColumns(block: BlockBuilder, line: Span): void {
  const written = block.text.slice(line.start, line.end);
  const fixed = withTabs(written);
  if (fixed) reportSpaceForTab(block, line, t('The line has a space where a tab belongs.'), fixed);
  else
    block.error(
      line,
      t('A word takes {0} tab-separated columns, not {1}.', COLUMNS, written.split('\t').length),
    );
}

export class ConlluParser {
  private readonly block: BlockBuilder;
  private readonly line: LineCursor;
  private id: string | undefined;
  private startsParagraph = false;
  private spaceBefore = true;
  /** The id that the next word should have. Undefined after a line that could not be read. */
  private expectedId: number | undefined = 1;
  /** The latest multiword token: its first and last words, and whether a space follows it. */
  private range = { first: 0, last: 0, form: '', spaceAfter: true };

  constructor(
    private readonly text: string,
    private readonly tagColumns: TagColumns,
  ) {
    this.block = new BlockBuilder(text);
    this.line = new LineCursor(this.block);
  }

  parse(): Block {
    const { text, line, block } = this;
    while (line.advance()) {
      if (text[line.start] === '#') {
        this.readComment(text.slice(line.start, line.end));
      } else if (findColumns(text, line)) {
        this.readColumns();
      } else {
        reportColumns(block, line);
        this.expectedId = undefined;
      }
    }
    const startsParagraph = this.startsParagraph || line.afterBlankLine;
    return block.finish({
      start: line.content.start,
      end: line.content.end,
      startsParagraph,
      id: this.id,
      joinsNext: !this.spaceBefore,
    });
  }

  private readComment(comment: string): void {
    if (/^#\s*new(?:par|doc)\b/.test(comment)) this.startsParagraph = true;
    this.id ??= /^#\s*sent_id\s*=\s*(\S.*)/.exec(comment)?.[1].trimEnd();
  }

  private readColumns(): void {
    const id = valueOf(this.text, Column.id).trim();
    const spaceAfter = !/(?:^|\|) *SpaceAfter=No *(?:\||$)/.test(valueOf(this.text, Column.misc));
    if (/^\d+$/.test(id)) {
      this.readWord(Number(id), spaceAfter);
    } else if (/^\d+-\d+$/.test(id)) {
      const [first, last] = id.split('-').map(Number);
      this.range = { first, last, form: valueOf(this.text, Column.form), spaceAfter };
    } else if (!/^\d+\.\d+$/.test(id)) {
      this.block.error(spanOf(Column.id), t('An ID looks like 1, 2-3 or 4.1, not {0}.', quoted(id)));
      this.expectedId = undefined;
    }
  }

  private readWord(id: number, spaceAfter: boolean): void {
    const { text, line, block, range } = this;
    if (this.expectedId !== undefined && id !== this.expectedId) {
      const hint = id === 1 ? ` ${t('A blank line may be missing above it.')}` : '';
      block.warn(
        spanOf(Column.id),
        t('Word {0} stands where word {1} should.{2}', id, this.expectedId, hint),
      );
    }
    this.expectedId = id + 1;

    const form = valueOf(text, Column.form);
    const formSpan = spanOf(Column.form);
    if (form === '') block.error(line, t('The word has no form.'));
    const lemma = valueOf(text, Column.lemma);
    const [upos, xpos, feats] = [tagIn(text, Column.upos), tagIn(text, Column.xpos), featsIn(text)];
    const isXpos = this.tagColumns === 'xpos';
    const readings = isXpos ? this.readXpos(lemma) : readFeatures(lemma, upos, feats);
    const saysMore = isXpos ? upos !== '' || feats !== '' : xpos !== '' || (upos === '' && feats !== '');
    const miscCase = upos === 'ADP' ? MISC_CASE.exec(valueOf(text, Column.misc))?.[1] : undefined;
    const columns = saysMore ? { upos, xpos, feats, miscCase } : undefined;
    const bareLemma = readings.length === 0 && lemma !== NO_VALUE && lemma !== '' ? lemma : undefined;
    const startsRange = id === range.first && id < range.last && range.form !== '';
    block.add({
      form,
      spaceBefore: this.spaceBefore,
      readings,
      bareLemma,
      columns,
      multiword: startsRange ? { form: range.form, words: range.last - id + 1 } : undefined,
      dependency: dependencyIn(text),
      start: line.start,
      end: line.end,
      formSpan,
    });
    this.spaceBefore = spaceAfter && (id > range.last || (id === range.last && range.spaceAfter));
  }

  private readXpos(lemma: string): readonly SourceReading[] {
    const tagSpan = trimmed(this.text, starts[Column.xpos], starts[Column.xpos + 1] - 1);
    const tag = this.text.slice(tagSpan.start, tagSpan.end);
    if (tag === '')
      this.block.warn(
        tagSpan,
        t('XPOS is empty.'),
        replacementFix(tagSpan, NO_VALUE, t('Write _ for no tag')),
      );
    if (tag === '' || tag === NO_VALUE) return NO_READINGS;
    return [{ lemma, tag, chosen: true, start: starts[Column.lemma], end: tagSpan.end, tagSpan }];
  }
}
