import { t } from '@vscode/l10n';
import type { SourceReading, Span } from '../../block';
import { cutPoints } from '../../lattice-paths';
import type { Edge, Token } from '../../token';
import type { BlockBuilder } from '../block-builder';

/** What a line of a DAG file or of Morfeusz output says. */
export interface EdgeLine extends Span {
  readonly edge: Edge;
  readonly form: string;
  readonly formSpan: Span;
  /** Undefined where the format does not record spaces. */
  readonly spaceBefore: boolean | undefined;
  readonly reading: SourceReading | undefined;
}

/**
 * [token] whether it starts at a node that another edge spans. That edge is written as one word,
 * so no space precedes such a token, even if the format has no marks to say so.
 */
export function startsInsideWord(tokens: readonly Pick<Token, 'edge'>[]): boolean[] {
  const cuts = cutPoints(tokens);
  let wordStart: number | undefined;
  return tokens.map(({ edge }, index) => {
    if (cuts[index]) wordStart = edge?.from;
    return edge?.from !== wordStart;
  });
}

/** Groups the lines by edge, and reports an edge whose lines are not adjacent. */
function byEdge(block: BlockBuilder, lines: readonly EdgeLine[]): EdgeLine[][] {
  const groups: EdgeLine[][] = [];
  const seen = new Set<string>();
  const nodesLeft = new Set<number>();
  let last: EdgeLine | undefined;
  for (const line of lines) {
    const { from, to } = line.edge;
    if (from === last?.edge.from && to === last.edge.to && line.form === last.form) {
      groups[groups.length - 1].push(line);
      continue;
    }
    const key = `${from} ${to} ${line.form}`;
    if (nodesLeft.has(to) || from < lines[0].edge.from)
      block.error(line, t('The edge is out of order: it must come before those that follow it in the text.'));
    else if (seen.has(key)) block.error(line, t('The readings of one edge must be on adjacent lines.'));
    seen.add(key);
    nodesLeft.add(from);
    groups.push([line]);
    last = line;
  }
  return groups;
}

/** Adds a token for each edge. The tokens keep their edges only if some compete. */
export function addEdges(block: BlockBuilder, lines: readonly EdgeLine[]): void {
  const groups = byEdge(block, lines);
  const firstLines = groups.map(([first]) => first);
  const isLattice = cutPoints(firstLines).includes(false);
  const insideWord = startsInsideWord(firstLines);
  groups.forEach((group, index) => {
    const [{ form, formSpan, start, edge, spaceBefore }] = group;
    block.add({
      form,
      spaceBefore: spaceBefore ?? !insideWord[index],
      readings: group.map(({ reading }) => reading).filter((reading) => reading !== undefined),
      start,
      end: group[group.length - 1].end,
      formSpan,
      edge: isLattice ? edge : undefined,
    });
  });
}
