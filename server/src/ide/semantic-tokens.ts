import type { SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver-types';
import type { SourceReading, Span } from '../corpus/block';
import { isOpen } from '../corpus/choice-state';
import type { DocumentAnalysis } from './document-analysis';
import { tokensIn } from './places';

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: ['chosenReading', 'rejectedReading'],
  tokenModifiers: [],
};

/** A chosen reading is marked by its tag. A rejected one is marked whole, a line at a time, to fade away. */
function markedSpans(reading: SourceReading, text: string): Span[] {
  if (reading.chosen) return [reading.tagSpan];
  return [...text.slice(reading.start, reading.end).matchAll(/\S[^\r\n]*/g)].map((line) => ({
    start: reading.start + line.index,
    end: reading.start + line.index + line[0].length,
  }));
}

/** The readings of an undecided token are neither chosen nor rejected, and keep the grammar's colours. */
export function semanticTokens(analysis: DocumentAnalysis, span: Span): SemanticTokens {
  const data: number[] = [];
  let last = { line: 0, character: 0 };
  for (const { block, base, token, index } of tokensIn(analysis.corpus, span)) {
    if (isOpen({ block, index })) continue;
    for (const reading of token.readings) {
      for (const marked of markedSpans(reading, block.text)) {
        const { start, end } = analysis.lines.rangeOf(marked, base);
        if (end.line !== start.line || end.character === start.character) continue;
        const column = start.line === last.line ? start.character - last.character : start.character;
        data.push(start.line - last.line, column, end.character - start.character, reading.chosen ? 0 : 1, 0);
        last = start;
      }
    }
  }
  return { data };
}
