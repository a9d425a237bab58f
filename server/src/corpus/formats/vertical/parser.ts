import { t } from '@vscode/l10n';
import { sortedFeatures } from '../../../tagset/notation';
import type { Block, Span } from '../../block';
import { BlockBuilder } from '../block-builder';
import { fieldEnd, LineCursor, LONGEST_FIXED_LINE, reportSpaceForTab, trimmed } from '../lines';
import { annotationOf } from '../single-reading';
import { unescapeXml } from '../xml/text';
import type { Layout, Role } from './layout';
import { GLUE, isPlaceholder, PARAGRAPHS, SENTENCES, structureOf } from './lines';

/** Without the spaces around each. */
export function cellsOf(text: string, line: Span): Span[] {
  const cells: Span[] = [];
  for (let start = line.start, end; start <= line.end; start = end + 1)
    cells.push(trimmed(text, start, (end = fieldEnd(text, start, line.end))));
  return cells;
}

/** A short line is a token that is not annotated yet, unless its spaces would make up the columns that it lacks. */
function reportSpaces(block: BlockBuilder, { start, end }: Span, cells: number, width: number): void {
  if (cells >= width || end - start > LONGEST_FIXED_LINE) return;
  const fields = block.text
    .slice(start, end)
    .trim()
    .split(/[ \t]+/);
  if (fields.length === width)
    reportSpaceForTab(
      block,
      { start, end },
      t('The line has a space where a tab belongs.'),
      fields.join('\t'),
    );
}

function readToken(
  block: BlockBuilder,
  line: Span,
  { columns }: Layout,
  isUniversal: boolean,
  spaceBefore: boolean,
): void {
  const { text } = block;
  const { start, end } = line;
  const cells = cellsOf(text, line);
  const [formSpan] = cells;
  const form = text.slice(formSpan.start, formSpan.end);
  if (form === '') block.error(line, t('The word has no form.'));
  reportSpaces(block, line, cells.length, columns.length);

  const spanOf = (role: Role): Span => cells[columns.indexOf(role)] ?? { start: end, end };
  const valueOf = (role: Role): string => {
    const value = text.slice(spanOf(role).start, spanOf(role).end);
    return isPlaceholder(value, form) || (value === '_' && role !== 'lemma') ? '' : value;
  };
  const feats = sortedFeatures(valueOf('feats').split('|')).join('|');
  const tags = { upos: valueOf('upos'), xpos: valueOf('tag'), feats };
  const annotation = annotationOf(
    valueOf('lemma') || undefined,
    tags,
    isUniversal,
    spanOf(isUniversal ? 'upos' : 'tag'),
  );
  block.add({ form, spaceBefore, ...annotation, start, end, formSpan });
}

export function parseVertical(text: string, layout: Layout, isUniversal: boolean): Block {
  const block = new BlockBuilder(text);
  const line = new LineCursor(block);
  let [spaceBefore, startsParagraph] = [true, false];
  let opening: { start: number; id?: string } | undefined;
  while (line.advance()) {
    const written = text.slice(line.start, line.end);
    const structure = structureOf(written);
    if (structure === undefined) {
      readToken(block, line, layout, isUniversal, spaceBefore);
      spaceBefore = true;
    } else if (structure === GLUE) spaceBefore = false;
    else if (block.tokens.length > 0) continue;
    else if (PARAGRAPHS.includes(structure)) startsParagraph = true;
    else if (SENTENCES.includes(structure))
      opening = { start: line.start, id: /\sid=(["'])(.*?)\1/.exec(written)?.[2] };
  }
  return block.finish({
    start: opening?.start ?? block.tokens.at(0)?.start ?? 0,
    end: Math.max(0, line.content.end),
    startsParagraph: startsParagraph || (!opening && line.afterBlankLine),
    id: opening?.id === undefined ? undefined : unescapeXml(opening.id),
    joinsNext: !spaceBefore,
  });
}
