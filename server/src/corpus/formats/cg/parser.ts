import { t } from '@vscode/l10n';
import type { Block, SourceReading, SourceToken, Span } from '../../block';
import { BlockBuilder } from '../block-builder';
import { LineCursor } from '../lines';
import { isMorphology, readingOf } from '../stream/parts';
import { withSurvivorChosen } from '../stream/survivors';
import { CHOSEN_MARK, cohortIn, isSubreading, partsIn, readingIn, type ReadingLine } from './lines';

interface Cohort extends Span {
  readonly form: string;
  /** For each reading, its line and those of its subreadings. */
  readonly readings: ReadingLine[][];
}

const BROKEN_COHORT = /^[ \t]*"<|^"?<.*>"\s*$/;
const BROKEN_READING = /^;?[ \t]+(?:"\S|[^\s"]+"\s)|^;?"[^<].*"\s/;

export const isMarked = (lines: readonly ReadingLine[]): boolean =>
  lines.some(({ tags }) => tags.includes(CHOSEN_MARK));

/** From the first morphological tag of the line to its last. An unknown word has none, and gets its lemma. */
function tagSpanOf(text: string, { lemma, lemmaEnd, tags }: ReadingLine): Span {
  let [start, end, at] = [-1, lemmaEnd - 1, lemmaEnd];
  for (const tag of tags) {
    at = text.indexOf(tag, at) + tag.length;
    if (!isMorphology(tag)) continue;
    if (start < 0) start = at - tag.length;
    end = at;
  }
  return { start: start < 0 ? end - lemma.length : start, end };
}

function tokenOf(text: string, cohort: Cohort, usesMarks: boolean): SourceToken {
  const listed = cohort.readings.map((lines): SourceReading => {
    const [main] = lines;
    const { lemma, tag } = readingOf(partsIn(lines));
    const [{ start, rejected }, { end }] = [main, lines[lines.length - 1]];
    const chosen = !rejected && isMarked(lines);
    return { lemma, tag, chosen, ...(rejected && { rejected }), start, end, tagSpan: tagSpanOf(text, main) };
  });
  const readings = usesMarks ? listed : withSurvivorChosen(listed);
  const { form, start } = cohort;
  const formSpan = { start: start + 2, end: start + 2 + form.length };
  return { form, spaceBefore: true, readings, start, end: readings.at(-1)?.end ?? cohort.end, formSpan };
}

function addLine(block: BlockBuilder, { readings }: Cohort, line: ReadingLine): void {
  const above = readings.at(-1);
  if (!above || !isSubreading(line, above[0])) {
    readings.push([line]);
    return;
  }
  above.push(line);
  if (line.rejected !== above[0].rejected)
    block.warn(line, t('Of a reading and its subreading, only one starts with ";".'));
}

function readCohorts(block: BlockBuilder, line: LineCursor): Cohort[] {
  const cohorts: Cohort[] = [];
  let isInRemoved = false;
  while (line.advance()) {
    const { start, end } = line;
    const written = block.text.slice(start, end);
    const opened = cohortIn(written);
    const reading = opened ? undefined : readingIn(written, start);
    if (opened) {
      isInRemoved = opened.isRemoved;
      if (!isInRemoved) cohorts.push({ form: opened.form, start, end, readings: [] });
    } else if (reading) {
      if (isInRemoved && reading.rejected) continue;
      if (isInRemoved || cohorts.length === 0) block.error(line, t('The reading has no token above it.'));
      else addLine(block, cohorts[cohorts.length - 1], reading);
    } else if (BROKEN_COHORT.test(written)) {
      // Its readings would pass for those of the cohort above.
      block.error(line, t('A cohort starts its line with "<, and its form ends with >".'));
    } else if (BROKEN_READING.test(written)) {
      block.warn(line, t('This line is read as text. A reading takes an indent and a lemma in quotes.'));
    }
  }
  return cohorts;
}

/** For each reading of a token, its lines. */
export function linesOf({ text }: Block, { start, end }: SourceToken): ReadingLine[][] {
  const block = new BlockBuilder(text.slice(start, end));
  const moved = (line: ReadingLine): ReadingLine => ({
    ...line,
    start: start + line.start,
    end: start + line.end,
    lemmaEnd: start + line.lemmaEnd,
  });
  return readCohorts(block, new LineCursor(block))[0].readings.map((lines) => lines.map(moved));
}

/** Where `usesMarks`, only `<Correct!>` makes a choice. */
export function parseCg(text: string, usesMarks: boolean): Block {
  const block = new BlockBuilder(text);
  const line = new LineCursor(block);
  for (const cohort of readCohorts(block, line)) block.add(tokenOf(text, cohort, usesMarks));
  return block.finish({ ...line.content, startsParagraph: line.afterBlankLine });
}
