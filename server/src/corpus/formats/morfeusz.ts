import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Block, Span } from '../block';
import type { Format } from '../format';
import type { Edge } from '../token';
import { BlockBuilder, phrasesFound } from './block-builder';
import { edgeListEnd } from './dag/boundaries';
import { addEdges, type EdgeLine } from './dag/lattice';
import { firstLines, LineCursor } from './lines';

const EDGE_START = /\uFEFF?\[(\d+),(\d+),/y;
const NODES = /^(?:\[|[ \t]*)(\d{1,9}),(\d{1,9}),/;
const TAG = /^[a-z][a-z\d]*(?::[\w.]+)*$/;
/** The tag of white space, in the mode that makes tokens of it. */
const SPACE_TAG = 'sp';

/** A block is one line of the analysed text. The only sign of the next is that nodes start from 0 again. */
function inputLineEnd(text: string, start: number): number | undefined {
  let last: Edge | undefined;
  return edgeListEnd(text, start, {
    nodes: EDGE_START,
    startsNext(edge) {
      const restarts = last !== undefined && edge.from === 0 && (last.from > 0 || edge.to <= last.to);
      last = edge;
      return restarts;
    },
  });
}

/** Nothing is escaped: the form, the lemma and the labels may all have commas, and only the tag has none. */
function tagIndex(pieces: readonly string[]): number {
  const isFullTag = (index: number): boolean =>
    index >= 2 && pieces[index].includes(':') && TAG.test(pieces[index]);
  return pieces.findLastIndex(
    (piece, index) => index >= 2 && index < pieces.length - 2 && TAG.test(piece) && !isFullTag(index - 1),
  );
}

function readLine(text: string, { start, end }: Span): EdgeLine | undefined {
  const line = text.slice(start, end);
  const nodes = NODES.exec(line);
  if (!nodes || Number(nodes[2]) <= Number(nodes[1])) return undefined;
  const pieces = line.slice(nodes[0].length).split(',');
  const tagAt = tagIndex(pieces);
  if (tagAt < 0) return undefined;

  // A form has as many commas as its lemma.
  const lemmaAt = Math.max(tagAt >> 1, pieces[0] === '' ? 2 : 1);
  const form = pieces.slice(0, lemmaAt).join(',');
  const lemma = pieces.slice(lemmaAt, tagAt).join(',');
  const tag = pieces[tagAt];
  const formStart = start + nodes[0].length;
  const tagStart = formStart + pieces.slice(0, tagAt).join(',').length + 1;
  return {
    start,
    end,
    edge: { from: Number(nodes[1]), to: Number(nodes[2]) },
    form,
    formSpan: { start: formStart, end: formStart + form.length },
    spaceBefore: undefined,
    reading: {
      lemma,
      tag,
      chosen: false,
      start,
      end,
      tagSpan: { start: tagStart, end: tagStart + tag.length },
    },
  };
}

function withoutSpacesAround(line: EdgeLine): EdgeLine {
  const form = line.form.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '') || line.form;
  const start = line.formSpan.start + line.form.indexOf(form);
  return { ...line, form, formSpan: { start, end: start + form.length } };
}

/** Morfeusz skips white space, appends it to forms or makes tokens of it. The last two show where it was. */
function withSpaceMarks(lines: readonly EdgeLine[]): readonly EdgeLine[] {
  const isSpace = ({ form, reading }: EdgeLine): boolean => reading?.tag === SPACE_TAG && form.trim() === '';
  const spaced = lines.filter((line) => isSpace(line) || /[ \t]$/.test(line.form));
  if (spaced.length === 0) return lines;
  const afterSpace = new Set([lines[0].edge.from, ...spaced.map(({ edge }) => edge.to)]);
  const beforeSpace = new Map(spaced.filter(isSpace).map(({ edge }) => [edge.to, edge.from]));
  return lines
    .filter((line) => !isSpace(line))
    .map((line) => {
      const { from, to } = line.edge;
      const edge = { from: beforeSpace.get(from) ?? from, to };
      return { ...withoutSpacesAround(line), edge, spaceBefore: afterSpace.has(from) };
    });
}

function parse(text: string): Block {
  const block = new BlockBuilder(text);
  const cursor = new LineCursor(block);
  const lines: EdgeLine[] = [];
  while (cursor.advance()) {
    // An empty line of the analysed text.
    if (text.slice(cursor.start, cursor.end).trim() === '[]') continue;
    const line = readLine(text, cursor);
    if (line) lines.push(line);
    else block.error(cursor, t('A line takes two nodes, a form, a lemma, a tag, a name class and labels.'));
  }
  addEdges(block, withSpaceMarks(lines));
  return block.finish({ ...cursor.content, startsParagraph: true });
}

function recognises(head: string): boolean {
  const lines = firstLines(head).slice(0, 40);
  const fitting = lines.filter((line) => readLine(line, { start: 0, end: line.length }) !== undefined);
  return 2 * fitting.length >= lines.length && fitting.some((line) => line.startsWith('['));
}

function refuse(): never {
  throw new InputError(
    t('Morfeusz output has no place for a choice, so it is only read. Convert it to DAG.'),
  );
}

/** What the Morfeusz analyser prints: a bracketed group of comma-separated lines for each edge. */
export const morfeusz: Format = {
  name: 'morfeusz',
  title: 'Morfeusz output',
  extension: '.txt',
  concatenates: true,
  holdsReadingLists: true,
  importedAs: 'dag',
  hint: /^\ufeff?\[\d+,\d+,/m,
  recognises,
  blockEnd: inputLineEnd,
  parse,
  editReadings: refuse,
  writer: refuse,
  extrasIn: ({ text }) => phrasesFound(text, { 'name classes and labels': /^.\d+,.*$(?<!,_,_\]?[ \t]*)/m }),
};
