import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Block, SourceReading, Span } from '../block';
import type { Format } from '../format';
import { BlockBuilder } from './block-builder';
import { blankLineEnd, firstLines, LineCursor } from './lines';

/** A literal backslash and `n`, which end a token. */
const TERMINATOR = '\\n';
/** A lemma with its tags, or one more tag of the lemma before. A long tag may be wrapped after a colon or dot. */
const READING = /(?:<l>((?:(?!<[lt]>)[^])*))?<t>((?:(?!<[lt]>)[^])*)/y;

function trimmedSpan(text: string, start: number, end: number): Span {
  while (start < end && ' \t\r\n'.includes(text[start])) start++;
  while (end > start && ' \t\r\n'.includes(text[end - 1])) end--;
  return { start, end };
}

/** The stretch of each token, which may take several lines. */
function tokenSpans(block: BlockBuilder, line: LineCursor): Span[] {
  const { text } = block;
  const hasTerminators = /\\n[ \t\r]*$/m.test(text);
  const spans: Span[] = [];
  let open: { hasForm: boolean; isWrapped: boolean } | undefined;
  while (line.advance()) {
    const { start, end } = trimmedSpan(text, line.start, line.end);
    const written = text.slice(start, end);
    const startsLemma = written.startsWith('<l>');
    const continues =
      open &&
      (open.isWrapped || written.startsWith('<t>') || (startsLemma && (open.hasForm || hasTerminators)));
    const ends = written.endsWith(TERMINATOR);
    spans.push({
      start: (continues ? spans.pop()?.start : undefined) ?? start,
      end: ends ? end - TERMINATOR.length : end,
    });
    const isWrapped =
      /[:.]$/.test(written) && (open?.isWrapped || written.lastIndexOf('<t>') > written.lastIndexOf('<l>'));
    open = ends ? undefined : { hasForm: continues ? open?.hasForm === true : !startsLemma, isWrapped };
  }
  return spans;
}

function readReadings(block: BlockBuilder, { start, end }: Span): SourceReading[] {
  const written = block.text.slice(start, end);
  const readings: SourceReading[] = [];
  for (let at = 0; at < written.length; at = READING.lastIndex) {
    READING.lastIndex = at;
    const match = READING.exec(written);
    const lemma = match?.[1]?.replace(/^[ \t]+|\s*\n\s*/g, '') ?? readings.at(-1)?.lemma;
    const tag = match?.[2].replace(/\s*\n\s*/g, '').trim();
    if (!match || lemma === undefined || !tag || /\s/.test(tag)) {
      block.error(
        { start: start + at, end },
        t('A reading is written <l>lemma<t>tag, with no space in the tag.'),
      );
      break;
    }
    const matchEnd = start + READING.lastIndex;
    const tagSpan = trimmedSpan(block.text, matchEnd - match[2].length, matchEnd);
    readings.push({ lemma, tag, chosen: false, start: start + at, end: tagSpan.end, tagSpan });
  }
  return readings;
}

function readToken(block: BlockBuilder, { start, end }: Span): void {
  const { text } = block;
  const marker = text.slice(start, end).search(/<[lt]>/);
  const formEnd = marker < 0 ? end : start + marker;
  const formSpan = trimmedSpan(text, start, formEnd);
  const readings = readReadings(block, { start: formEnd, end });
  const form = text.slice(formSpan.start, formSpan.end) || readings.at(0)?.lemma;
  if (!form) return block.error({ start, end }, t('The token has no form.'));
  if (formSpan.start === formSpan.end) {
    block.warn({ start, end }, t('No form stands before <l>, so the first lemma is taken for it.'));
  }
  block.add({ form, spaceBefore: true, readings, start, end, formSpan });
}

function parse(text: string): Block {
  const block = new BlockBuilder(text);
  const line = new LineCursor(block);
  for (const span of tokenSpans(block, line)) readToken(block, span);
  return block.finish({ ...line.content, startsParagraph: line.afterBlankLine });
}

function recognises(head: string): boolean {
  const lines = firstLines(head).slice(0, 40);
  // In TEI, <l> is a line of verse, and has an end tag.
  const withReadings = lines.filter(
    (line) => /<l>.*<t>\S/.test(line.slice(0, 1000)) && !/<\/[lt]>/.test(line),
  );
  return withReadings.length > 0 && 3 * withReadings.length >= lines.length;
}

function refuse(): never {
  throw new InputError(
    t('The <l>lemma<t>tag shorthand is only read. Convert the file to another format first.'),
  );
}

/** Dębowski's notation for the readings of a token: `kurze<l>kura<t>subst:sg:dat.loc:f`. It records no choice. */
export const shorthand: Format = {
  name: 'shorthand',
  title: 'shorthand',
  extension: '.txt',
  concatenates: true,
  holdsReadingLists: true,
  importedAs: 'xces',
  hint: /<l>[^<]*<t>/,
  recognises,
  blockEnd: blankLineEnd,
  parse,
  editReadings: refuse,
  writer: refuse,
  extrasIn: () => [],
};
