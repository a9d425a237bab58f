import { t } from '@vscode/l10n';
import { sortedFeatures } from '../../../tagset/notation';
import type { Block, SourceReading, SourceToken, Span } from '../../block';
import { spells, writtenTokens } from '../../multiwords';
import { universalTag } from '../../token';
import { BlockBuilder, quoted, replacementFix } from '../block-builder';
import { fieldEnd, LineCursor, reportSpaceForTab, trimmed } from '../lines';
import { memo } from '../memo';
import { saysMore } from '../single-reading';
import { ABSENT, Column, declaredIn, MISC_CASE, NO_VALUE, problemWith, type Layout } from './layout';

/** Where a word's tag is: in XPOS, or in UPOS and FEATS, which are then joined by `|`. */
export type TagColumns = 'xpos' | 'features';
const NO_READINGS: readonly SourceReading[] = [];

/** [place] where its column starts in the line being read; one more entry lies just past the end of the last. */
const starts: number[] = [];
/** Those of the line being read. */
let places: Layout['places'] = [];

/** Fills `starts`. False unless the line has the layout's columns, with nothing but blanks after them. */
function findColumns(text: string, line: Span, layout: Layout): boolean {
  const count = layout.names.length;
  let at = line.start;
  for (let place = 0; place < count; place++) {
    if (at > line.end) return false;
    starts[place] = at;
    at = fieldEnd(text, at, line.end) + 1;
  }
  starts[count] = at;
  places = layout.places;
  return at > line.end || text.slice(at, line.end).trim() === '';
}

/** The column must be there. */
function spanOf(column: number): Span {
  return { start: starts[places[column]], end: starts[places[column] + 1] - 1 };
}

function valueOf(text: string, column: number): string {
  const place = places[column];
  return place === ABSENT ? NO_VALUE : text.slice(starts[place], starts[place + 1] - 1);
}

/** A chosen reading, which runs from its lemma to its tag if they stand in that order, after the form. */
function readingAt(tagSpan: Span, lemma: string, tag: string): readonly SourceReading[] {
  const lemmaStart = places[Column.lemma] > places[Column.form] ? starts[places[Column.lemma]] : Infinity;
  return [
    { lemma, tag, chosen: true, start: Math.min(lemmaStart, tagSpan.start), end: tagSpan.end, tagSpan },
  ];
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
  const [first, gap] = [spanOf(Column.upos), places[Column.feats] - places[Column.upos]];
  // XPOS may stand between the two.
  const end = gap === 1 || gap === 2 ? spanOf(Column.feats).end : first.end;
  return readingAt({ start: first.start, end }, lemma, universalTag({ upos, feats }));
}

/** Words that do not spell their multiword token get spaces between them, so that they never read as `abyby`. */
function withWordsApart(tokens: readonly SourceToken[]): SourceToken[] {
  return writtenTokens(tokens).flatMap(({ form, words }) =>
    spells(words, form) ? words : words.map((word, at) => (at > 0 ? { ...word, spaceBefore: true } : word)),
  );
}

/** The line with tabs for spaces, if that makes enough columns. FORM and LEMMA may have spaces of their own. */
function withTabs(written: string, layout: Layout): string | undefined {
  const fields = written.trim().split('\t');
  const everywhere = fields.flatMap((field) => field.trim().split(/ +/));
  const outsideText = fields.flatMap((field, place) =>
    place === layout.places[Column.form] || place === layout.places[Column.lemma]
      ? field
      : field.trim().split(/ +/),
  );
  return [everywhere, outsideText].find(({ length }) => length === layout.names.length)?.join('\t');
}

function reportColumns(block: BlockBuilder, line: Span, layout: Layout): void {
  const written = block.text.slice(line.start, line.end);
  const fixed = withTabs(written, layout);
  if (fixed) reportSpaceForTab(block, line, t('The line has a space where a tab belongs.'), fixed);
  else
    block.error(
      line,
      t('A word takes {0} tab-separated columns, not {1}.', layout.names.length, written.split('\t').length),
    );
}

export class ConlluParser {
  private readonly block: BlockBuilder;
  private readonly line: LineCursor;
  private id: string | undefined;
  private idSpan: Span | undefined;
  private startsParagraph = false;
  private spaceBefore = true;
  /** The id that the next word should have. Undefined after a line that could not be read. */
  private expectedId: number | undefined = 1;
  /** The latest multiword token: its first and last words, and whether a space follows it. */
  private range = { first: 0, last: 0, form: '', spaceAfter: true };

  constructor(
    private readonly text: string,
    private readonly tagColumns: TagColumns,
    private readonly layout: Layout,
  ) {
    this.block = new BlockBuilder(text);
    this.line = new LineCursor(this.block);
  }

  parse(): Block {
    const { text, line, block, layout } = this;
    while (line.advance()) {
      // Where ID does not come first, a word may start with the sign.
      if (text[line.start] === '#' && (layout.places[Column.id] === 0 || !this.isWordWithSign())) {
        this.readComment(text.slice(line.start, line.end));
      } else if (findColumns(text, line, layout)) {
        this.readColumns();
      } else {
        reportColumns(block, line, layout);
        this.expectedId = undefined;
      }
    }
    if (this.range.last > 0) withWordsApart(block.tokens).forEach((word, at) => (block.tokens[at] = word));
    const startsParagraph = this.startsParagraph || line.afterBlankLine;
    return block.finish({
      start: line.content.start,
      end: line.content.end,
      startsParagraph,
      id: this.id,
      idSpan: this.idSpan,
      joinsNext: !this.spaceBefore,
    });
  }

  private isWordWithSign(): boolean {
    const { text, line, layout } = this;
    return /^#\S*(?:\t|$)/.test(text.slice(line.start, line.end)) && findColumns(text, line, layout);
  }

  private readComment(comment: string): void {
    if (/^#\s*new(?:par|doc)\b/.test(comment)) this.startsParagraph = true;
    const { start, end } = this.line;
    const id = /^#\s*sent_id\s*=\s*(\S.*)/.exec(comment)?.[1];
    if (id !== undefined && this.id === undefined) {
      this.id = id.trimEnd();
      this.idSpan = { start: end - id.length, end: end - id.length + this.id.length };
    }
    const declared = declaredIn(comment);
    const message = declared === undefined ? undefined : problemWith(declared, this.layout);
    if (message) this.block.problems.push({ start, end, message, severity: 'error', spoilsRest: true });
  }

  private readColumns(): void {
    // The header has the error.
    if (places[Column.form] === ABSENT) return;
    const id =
      places[Column.id] === ABSENT ? String(this.expectedId ?? 1) : valueOf(this.text, Column.id).trim();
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
    const miscCase = upos === 'ADP' ? MISC_CASE.exec(valueOf(text, Column.misc))?.[1] : undefined;
    const all = { upos, xpos, feats, miscCase };
    const columns = saysMore(all, !isXpos) ? all : undefined;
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
    if (places[Column.xpos] === ABSENT) return NO_READINGS;
    const { start, end } = spanOf(Column.xpos);
    const tagSpan = trimmed(this.text, start, end);
    const tag = this.text.slice(tagSpan.start, tagSpan.end);
    if (tag === '')
      this.block.warn(
        tagSpan,
        t('XPOS is empty.'),
        replacementFix(tagSpan, NO_VALUE, t('Write _ for no tag')),
      );
    if (tag === '' || tag === NO_VALUE) return NO_READINGS;
    return readingAt(tagSpan, lemma, tag);
  }
}
