import { t } from '@vscode/l10n';
import type { Format, Layouts } from '../format';
import type { Sentence } from '../token';
import { phrasesFound } from './block-builder';
import { sentenceEnd } from './cg/boundaries';
import { editCohort } from './cg/editor';
import { CHOSEN_MARK, cohortIn, readingIn, tagsIn } from './cg/lines';
import { parseCg } from './cg/parser';
import { cgResegmenter } from './cg/resegmenter';
import { cohortLines, TITLE, USUAL_STYLE } from './cg/writer';
import { firstLines } from './lines';
import { readingsToWrite, streamWriter, syntaxIn } from './stream/writer';

const MARKS = 'marks';
/** Every caller has read this much of a file, so they all find the same layout. */
const HEAD_LENGTH = 16 * 1024;
const MARKED_READING = new RegExp(`^[ \\t]+".*\\s${CHOSEN_MARK}`, 'm');

const EXTRAS = {
  'lines of text': /^(?!\uFEFF?"<|;?[ \t]+"|;"<|\s*$)/m,
  'removed cohorts': /^;[ \t]*"</m,
  'tags of cohorts': /^"<.*>"[ \t]+\S/m,
};

/** A cohort with a reading under it, or nothing but cohorts. */
function recognises(head: string): boolean {
  const lines = firstLines(head).slice(0, 200);
  const opens = lines.map((line) => cohortIn(line) !== undefined);
  const hasReading = lines.some((line, index) => opens[index - 1] && readingIn(line, 0));
  return hasReading || (opens.length > 0 && opens.every(Boolean));
}

function sentenceLines({ tokens, joinsNext }: Sentence, losses: Set<string>): string {
  if (joinsNext || tokens.some(({ spaceBefore }) => !spaceBefore)) losses.add(t('no-space marks'));
  return tokens
    .map((token) => `${cohortLines({ ...token, readings: readingsToWrite(token, losses) }, USUAL_STYLE)}\n`)
    .join('');
}

const layouts: Layouts = {
  layoutIn: (head) => (MARKED_READING.test(head.slice(0, HEAD_LENGTH)) ? MARKS : undefined),
  formatFor: (layout) => (layout === MARKS ? withMarks : cg),
};

function formatIn(layout?: typeof MARKS): Format {
  const usesMarks = layout === MARKS;
  return {
    name: 'cg',
    title: TITLE,
    description: () => t('Constraint Grammar: cohorts and their readings'),
    extension: '.cg',
    concatenates: true,
    listSeparator: ' ',
    holdsReadingLists: true,
    holdsOneChoice: !usesMarks,
    choosesBySurvival: !usesMarks,
    holdsRejections: true,
    layouts,
    layout,
    hint: /^"<.*>".*\r?\n;?[ \t]+".*"/m,
    recognises,
    blockEnd: sentenceEnd,
    looksAhead: true,
    parse: (text) => parseCg(text, usesMarks),
    editReadings: (block, token, wanted) => editCohort(block, token, wanted, usesMarks),
    resegmenter: cgResegmenter,
    writer: () => streamWriter(sentenceLines),
    extrasIn: ({ text }) => [
      ...syntaxIn(tagsIn(text).filter((tag) => tag !== CHOSEN_MARK)),
      ...phrasesFound(text, EXTRAS),
    ],
  };
}

/** The stream of VISL CG-3: a line for each cohort, and an indented one for each reading. */
export const cg = formatIn();
const withMarks = formatIn(MARKS);
