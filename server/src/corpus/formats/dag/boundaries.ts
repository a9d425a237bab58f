import type { Edge } from '../../token';

/** Decides where the sentences of a list of edges end. It is shown one block's lines, in order. */
export interface Boundary {
  /** A sticky pattern that matches the start of a line and captures its two nodes. */
  readonly nodes: RegExp;
  /** Whether this line starts the next sentence. It may be incomplete past its nodes. */
  startsNext(edge: Edge, lineStart: number): boolean;
}

const BLANK_LINE = /[ \t\r\uFEFF]*\n/y;

/** A block ends after the first blank line past its content, or before a line that starts the next. */
export function edgeListEnd(text: string, start: number, boundary: Boundary): number | undefined {
  let hasContent = false;
  for (let at = start; ;) {
    boundary.nodes.lastIndex = BLANK_LINE.lastIndex = at;
    const nodes = boundary.nodes.exec(text);
    if (nodes && boundary.startsNext({ from: Number(nodes[1]), to: Number(nodes[2]) }, at)) return at;
    if (nodes || !BLANK_LINE.test(text)) hasContent = true;
    else if (hasContent) return BLANK_LINE.lastIndex;
    at = text.indexOf('\n', at) + 1;
    if (at === 0) return undefined;
  }
}
