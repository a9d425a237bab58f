import { t } from '@vscode/l10n';
import type { Block, SourceReading, Span } from '../../block';
import { BlockBuilder } from '../block-builder';
import { readingOf } from '../stream/parts';
import { withSurvivorChosen } from '../stream/survivors';
import { analysisAt, fieldsOf, nextPiece, REJECTED_MARK, unescaped } from './syntax';

/** The end of an analysis and of its unit. */
const UNIT_END = /(?<!\\)>\$/;

/** After tagging, a unit may be just its analysis. */
function lacksForm(first: string, fields: number): boolean {
  return /(?<!\\)<[^<>\s]+>/.test(first) || (fields === 1 && /^\*./.test(first));
}

function readingAt(block: BlockBuilder, field: Span): SourceReading | undefined {
  const rejected = block.text[field.start] === REJECTED_MARK && block.text[field.start + 1] !== '<';
  const analysis = analysisAt(block.text, { start: field.start + Number(rejected), end: field.end });
  if (analysis && field.end > field.start) {
    const { parts, tagSpan } = analysis;
    return { ...readingOf(parts), chosen: false, ...(rejected && { rejected }), ...field, tagSpan };
  }
  block.error(field, t('An analysis is a lemma and then its tags, each between < and >.'));
  return undefined;
}

function readUnit(block: BlockBuilder, unit: Span, spaceBefore: boolean): void {
  const { text } = block;
  const fields = fieldsOf(text, unit);
  const [first] = fields;
  const isFormless = lacksForm(text.slice(first.start, first.end), fields.length);
  const readings = fields.slice(isFormless ? 0 : 1).flatMap((field) => readingAt(block, field) ?? []);
  const formSpan = (isFormless && analysisAt(text, first)?.lemmaSpan) || first;
  const form = isFormless ? (readings.at(0)?.lemma ?? '') : unescaped(text.slice(first.start, first.end));
  if (form === '') block.error(unit, t('The form is empty.'));
  const { start, end } = unit;
  block.add({ form, spaceBefore, readings: withSurvivorChosen(readings), start, end, formSpan });
}

/** A lost `^` or a stray `[` would hide a unit without a trace. */
function reportHidden(block: BlockBuilder, { start, end }: Span, message: string): void {
  const found = UNIT_END.exec(block.text.slice(start, end));
  if (found) block.error({ start: start + found.index, end: start + found.index + 2 }, message);
}

export function parseApertium(text: string): Block {
  const block = new BlockBuilder(text);
  const { tokens } = block;
  for (let at = 0; ;) {
    const piece = nextPiece(text, at);
    reportHidden(block, { start: at, end: piece?.start ?? text.length }, t('The unit has no ^ before it.'));
    if (!piece) break;
    const { kind, start } = piece;
    const last = tokens.at(-1);
    if (kind === 'unit') readUnit(block, piece, !last || /[\s[]/.test(text.slice(last.end, start)));
    else if (kind === 'blank')
      reportHidden(block, piece, t('The unit is inside [ and ], so it is not read.'));
    else if (text[start] === '^') block.error(piece, t('The unit is not closed by $.'));
    else block.error({ start, end: start + 1 }, t('This [ is not closed by ].'));
    at = piece.end;
  }
  return block.finish({
    start: tokens.at(0)?.start ?? 0,
    end: tokens.at(-1)?.end ?? 0,
    startsParagraph: /^[ \t\r]*\n/.test(text),
  });
}
