import type { Block } from '../block';
import type { Format, Writer } from '../format';
import { runningText } from '../lattice-paths';
import { formTooLong } from '../limits';
import { blankLineEnd } from './lines';

/** A paragraph longer than this is cut at the end of a line that ends a sentence. */
const LONG = 16 * 1024;
/** Failing that, at the end of any line, and failing that at a space. */
const VERY_LONG = 64 * 1024;

function blockEnd(text: string, start: number): number | undefined {
  const window = text.slice(start, start + 2 * VERY_LONG);
  const paragraphEnd = blankLineEnd(window, 0);
  if (paragraphEnd !== undefined) return start + paragraphEnd;
  if (window.length < 2 * VERY_LONG) return undefined;
  for (const [from, boundary] of [
    [LONG, /[.!?…]\r?\n(?=\P{Ll})/u],
    [VERY_LONG, /\n/],
    [VERY_LONG, /\p{Ll}{5}[.!?] (?=\p{Lu})/u],
  ] as const) {
    const found = boundary.exec(window.slice(from));
    if (found) return start + from + found.index + found[0].length;
  }
  const space = text.indexOf(' ', start + VERY_LONG);
  return space < 0 ? undefined : space + 1;
}

function parse(content: string): Block {
  const words = content.length > LONG ? [...content.matchAll(/[\p{L}\p{M}\p{N}]+/gu)] : [];
  const problems = words.flatMap(
    ({ 0: word, index }) => formTooLong(word, { start: index, end: index + word.length }) ?? [],
  );
  return { text: content, problems, broken: problems.length > 0 };
}

function writer(): Writer {
  const losses = new Set<string>();
  let gap: string | undefined;
  return {
    losses,
    sentence({ tokens, id, startsParagraph, joinsNext }) {
      losses.add('token and sentence boundaries');
      if (id !== undefined) losses.add('sentence ids');
      if (tokens.some(({ readings }) => readings.length > 0)) losses.add('readings');
      const before =
        gap === undefined ? '' : startsParagraph ? '\n\n' : tokens[0]?.spaceBefore === false ? '' : gap;
      gap = joinsNext ? '' : ' ';
      return before + runningText(tokens);
    },
    end: () => (gap === undefined ? '' : '\n'),
  };
}

/** Running text. Its blocks are paragraphs with no sentence, since finding tokens takes a model. */
export const text: Format = {
  name: 'text',
  isRunningText: true,
  title: 'text',
  extension: '.txt',
  concatenates: true,
  holdsReadingLists: false,
  holdsMultiwords: true,
  recognises: () => false,
  blockEnd,
  parse,
  editReadings: () => [],
  writer,
  extrasIn: () => [],
};
