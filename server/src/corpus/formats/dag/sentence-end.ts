import { edgeListEnd } from './boundaries';

const NODES = /\uFEFF?(\d+)[\t ]+(\d+)[\t ]/y;
const MARKED = /(?:[^\t\n]*\t){9} *eos/y;
/** Or one that is yet to come. */
const LOWER_CASE_FORM = /\d+\t\d+\t(?:\p{Ll}|$)/uy;
const CHOSEN_ROW = /^(?:[^\t]*\t){7}(?:1|.*\tdisamb)/;
/** How many nodes past an `eos` mark to search for an edge that spans it. */
const LOOKAHEAD = 16;

function isMarked(text: string, lineStart: number): boolean {
  MARKED.lastIndex = lineStart;
  return MARKED.test(text);
}

/**
 * Whether one of the next rows spans the node: Concraft lists a long edge after the short ones that it covers.
 * Undefined when the text runs out before the next sentence does.
 */
function isSpannedLater(text: string, lineStart: number, node: number): boolean | undefined {
  let nextMarkedNode = Infinity;
  for (let at = lineStart; ;) {
    const lineEnd = text.indexOf('\n', at);
    NODES.lastIndex = at;
    const nodes = NODES.exec(text);
    if (nodes) {
      const [from, to] = [Number(nodes[1]), Number(nodes[2])];
      if (from < node) return to > node;
      if (from >= Math.min(nextMarkedNode, node + LOOKAHEAD)) return false;
      if (isMarked(text, at)) nextMarkedNode = Math.min(nextMarkedNode, to);
    } else if (lineEnd >= 0) return false;
    if (lineEnd < 0) return nextMarkedNode < Infinity ? false : undefined;
    at = lineEnd + 1;
  }
}

/** Whether these rows have choices, and none that ends at the node. That is a reason to wait for more text. */
function choicesSkipNode(rows: string, node: number): boolean {
  const chosen = rows.split('\n').filter((row) => CHOSEN_ROW.test(row));
  return chosen.length > 0 && !chosen.some((row) => Number(row.split('\t', 2)[1]) === node);
}

/** Whether the mark at the node is on just one of the competing edges, unchosen, and the text goes on in lower case. */
function isMarkOffPath(text: string, start: number, lineStart: number, node: number): boolean {
  LOWER_CASE_FORM.lastIndex = lineStart;
  if (!LOWER_CASE_FORM.test(text)) return false;
  const ending = text
    .slice(start, lineStart)
    .split('\n')
    .filter((row) => Number(row.split('\t', 2)[1]) === node);
  const marked = ending.filter((row) => isMarked(row, 0));
  const edgesIn = (rows: readonly string[]): number => new Set(rows.map((row) => parseInt(row))).size;
  return edgesIn(marked) < edgesIn(ending) && !marked.some((row) => CHOSEN_ROW.test(row));
}

/** A sentence ends at a node where an edge with `eos` ends, unless another edge spans that node or the mark is off the path. */
export function sentenceEnd(text: string, start: number): number | undefined {
  let [lastFrom, reach, markedNode] = [0, 0, -1];
  return edgeListEnd(text, start, {
    nodes: NODES,
    startsNext({ from, to }, lineStart) {
      if (markedNode === reach) {
        const restarts = from === 0 && lastFrom > 0 && to < reach;
        if (restarts) return true;
        if (
          from >= reach &&
          !isMarkOffPath(text, start, lineStart, reach) &&
          !(isSpannedLater(text, lineStart, reach) ?? choicesSkipNode(text.slice(start, lineStart), reach))
        )
          return true;
      }
      lastFrom = from;
      reach = Math.max(reach, to);
      if (isMarked(text, lineStart)) markedNode = Math.max(markedNode, to);
      return false;
    },
  });
}
