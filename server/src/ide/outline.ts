import { t } from '@vscode/l10n';
import { SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver-types';
import { plural } from '../base/language';
import { asLabel } from '../base/wording';
import type { Block, Span } from '../corpus/block';
import type { DocumentAnalysis } from './document-analysis';
import { allBlocks, countUndecided, openingText } from './places';

/** A sentence, with its span in the offsets of the document. */
interface Entry extends Span {
  readonly block: Block;
}

const NAME_TOKENS = 20;

function paragraphsOf(analysis: DocumentAnalysis): Entry[][] {
  const paragraphs: Entry[][] = [];
  for (const { block, base } of allBlocks(analysis.corpus)) {
    const { sentence } = block;
    if (!sentence || sentence.tokens.length === 0) continue;
    if (sentence.startsParagraph || paragraphs.length === 0) paragraphs.push([]);
    const length = block.text.slice(sentence.start, sentence.end).trimEnd().length;
    paragraphs[paragraphs.length - 1].push({
      block,
      start: base + sentence.start,
      end: base + sentence.start + length,
    });
  }
  return paragraphs;
}

function spanOf(paragraph: readonly Entry[]): Span {
  return { start: paragraph[0].start, end: paragraph[paragraph.length - 1].end };
}

/** Paragraphs, and in them sentences named by their text. */
export function outline(analysis: DocumentAnalysis): DocumentSymbol[] {
  const symbol = (name: string, detail: string, kind: SymbolKind, span: Span): DocumentSymbol => {
    const range = analysis.lines.rangeOf(span);
    return { name, detail, kind, range, selectionRange: { start: range.start, end: range.start } };
  };
  const sentenceSymbol = (entry: Entry): DocumentSymbol => {
    const name = asLabel(openingText(entry.block, NAME_TOKENS, '…'));
    const undecided = countUndecided(entry.block);
    const detail = undecided > 0 ? t('{0} to decide', undecided) : '';
    return symbol(name.trim() || t('Sentence'), detail, SymbolKind.String, entry);
  };
  return paragraphsOf(analysis).map((paragraph, index) => ({
    ...symbol(
      t('Paragraph {0}', index + 1),
      plural(paragraph.length, '{0} sentence', '{0} sentences'),
      SymbolKind.Namespace,
      spanOf(paragraph),
    ),
    children: paragraph.map(sentenceSymbol),
  }));
}

export function foldingRanges(analysis: DocumentAnalysis): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const fold = (span: Span): void => {
    const { start, end } = analysis.lines.rangeOf(span);
    if (end.line > start.line && start.line !== ranges.at(-1)?.startLine) {
      ranges.push({ startLine: start.line, endLine: end.line });
    }
  };
  for (const paragraph of paragraphsOf(analysis)) {
    const { start, end } = spanOf(paragraph);
    // Only one range can start on a line. A paragraph takes the line before its first sentence, which
    // holds its opening tag or is the blank line that sets it off.
    const lineBefore = analysis.lines.positionAt(start).line - 1;
    if (paragraph.length > 1 && lineBefore > (ranges.at(-1)?.endLine ?? -1)) {
      fold({ start: analysis.lines.offsetAt({ line: lineBefore, character: 0 }), end });
    }
    paragraph.forEach(fold);
  }
  return ranges;
}
