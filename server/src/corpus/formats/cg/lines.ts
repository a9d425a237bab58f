import type { Span } from '../../block';
import { splitParts, type Part } from '../stream/parts';

/** The two kinds of line that CG-3 reads. Every other line is text. */

export const CHOSEN_MARK = '<Correct!>';

/** Forms and lemmas may hold quotes, so each runs to the first closing quote that a blank follows. */
const COHORT = /^(;[ \t]*)?"<([^]*?)>"(?=\s|$)/;
const READING = /^(;?)([ \t]+)"([^]*?)"(?=\s|$)/;
const TAB_WIDTH = 8;

export interface CohortLine {
  readonly form: string;
  /** A rule has removed the whole cohort. */
  readonly isRemoved: boolean;
}

export interface ReadingLine extends Span {
  readonly rejected: boolean;
  readonly indent: string;
  readonly lemma: string;
  /** Where the tags may start, after the closing quote. */
  readonly lemmaEnd: number;
  readonly tags: readonly string[];
}

export function cohortIn(line: string): CohortLine | undefined {
  const found = COHORT.exec(line);
  return found ? { form: found[2], isRemoved: line.startsWith(';') } : undefined;
}

/** `start` is the offset of the line. A removed cohort looks like a reading too, so ask `cohortIn` first. */
export function readingIn(line: string, start: number): ReadingLine | undefined {
  const found = READING.exec(line);
  if (!found) return undefined;
  const [{ length }, semicolon, indent, lemma] = found;
  const tags = line.slice(length).match(/\S+/g) ?? [];
  const [lemmaEnd, end] = [start + length, start + line.length];
  return { rejected: semicolon !== '', indent, lemma, lemmaEnd, tags, start, end };
}

function levelOf(indent: string): number {
  const tabs = indent.split('\t').length - 1;
  return Math.max(1, tabs + Math.floor((indent.length - tabs) / TAB_WIDTH));
}

/** Files that were edited by hand mix tabs and spaces, and put a space after `;`. */
export function isSubreading({ indent }: ReadingLine, main: ReadingLine): boolean {
  if (indent === main.indent) return false;
  if (!indent.includes('\t') && !main.indent.includes('\t')) return indent.length > main.indent.length + 1;
  return levelOf(indent) > levelOf(main.indent);
}

/** The lines that count: a subreading that is rejected alone is no part of its reading. */
export function partsIn(lines: readonly ReadingLine[]): Part[] {
  return lines.flatMap(({ lemma, tags, rejected }) =>
    rejected && !lines[0].rejected ? [] : splitParts(lemma, tags),
  );
}

/** The tags of all the readings in a text. */
export function tagsIn(text: string): string[] {
  return text.split('\n').flatMap((line) => readingIn(line, 0)?.tags ?? []);
}
