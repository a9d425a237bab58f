import { t } from '@vscode/l10n';
import type { SourceReading, SourceToken, TextEdit } from '../block';
import { insertion } from '../edits';
import type { Format, Writer } from '../format';
import type { Reading } from '../token';
import { phrasesFound } from './block-builder';
import {
  asField,
  asForm,
  asTag,
  blankLineEnd,
  endOfLineAbove,
  fieldEnd,
  firstLines,
  lineEndingAt,
} from './lines';
import { memo } from './memo';
import { CHOSEN_MARK, parsePlain, WHITESPACE_WORDS } from './plain/parser';
import { plainResegmenter } from './plain/resegmenter';
import { editList, type ListEditor } from './reading-list';

const title = (): string => t('the plain format');
const TOKEN_LINE = new RegExp(`^[^\t]+\t(?:${WHITESPACE_WORDS.join('|')})\\s*$`);
const READING_LINE = /^\t[^\t]*\t[^\s]+(?:\t(?:disamb|[\d.]+))?\s*$/;
/** A reading that other tab-indented text is unlikely to have. */
const DISTINCTIVE_READING = /\t(?:[a-z\d]+:[a-z\d:.]+|interp|ign|disamb)(?:\t|\s*$)/;

/** A token and its first reading, after an editor has turned tabs into spaces. */
const WITHOUT_TABS = /^\S+ +(?:none|spaces?|newlines?)\s*\n +\S+ +\S/;

function recognises(head: string): boolean {
  const lines = firstLines(head).slice(0, 40);
  if (WITHOUT_TABS.test(lines.join('\n'))) return true;
  const isReading = lines.map((line) => READING_LINE.test(line));
  const fitting = lines.filter(
    (line, index) =>
      isReading[index] || TOKEN_LINE.test(line) || (isReading[index + 1] && !line.includes('\t')),
  );
  const isDistinctive = (line: string): boolean => TOKEN_LINE.test(line) || DISTINCTIVE_READING.test(line);
  return 2 * fitting.length >= lines.length && fitting.some(isDistinctive);
}

const tagField = (tag: string): string => asTag(tag, [CHOSEN_MARK], title, /^[^ \t\r\n]+$/);

const unchosenTail = memo((tag) => ['', tagField(tag)].join('\t'));
const chosenTail = memo((tag) => ['', tagField(tag), CHOSEN_MARK].join('\t'));

/** A line for each reading, with a line ending before it. */
function readingLines(readings: readonly Reading[], lineEnding: string): string {
  const head = `${lineEnding}\t`;
  let lines = '';
  for (const { lemma, tag, chosen } of readings) {
    lines += head + asField(lemma, 'lemma', title) + (chosen ? chosenTail(tag) : unchosenTail(tag));
  }
  return lines;
}

class PlainEditor implements ListEditor {
  constructor(
    private readonly text: string,
    private readonly token: SourceToken,
  ) {}

  alter(reading: SourceReading, { lemma, tag, chosen }: Reading): TextEdit[] {
    const { start, end, tagSpan } = reading;
    const edits: TextEdit[] = [];
    if (lemma !== reading.lemma) {
      edits.push({
        start: start + 1,
        end: start + 1 + reading.lemma.length,
        text: asField(lemma, 'lemma', title),
      });
    }
    if (tag !== reading.tag) edits.push({ ...tagSpan, text: tagField(tag) });
    if (chosen !== reading.chosen) {
      // The mark and a weight share one column, and Concraft refuses a line with both.
      edits.push({
        start: fieldEnd(this.text, tagSpan.end, end),
        end,
        text: chosen ? `\t${CHOSEN_MARK}` : '',
      });
    }
    return edits;
  }

  remove({ start, end }: SourceReading): TextEdit {
    return { start: endOfLineAbove(this.text, start), end, text: '' };
  }

  insert(after: SourceReading | undefined, readings: readonly Reading[]): TextEdit {
    const first = this.token.readings.at(0);
    const offset = after?.end ?? (first ? endOfLineAbove(this.text, first.start) : this.token.end);
    return insertion(offset, readingLines(readings, lineEndingAt(this.text, offset)));
  }
}

function writer(): Writer {
  const losses = new Set<string>();
  let isFirst = true;
  let joined = false;
  return {
    losses,
    sentence({ tokens, startsParagraph, id, joinsNext }) {
      if (id !== undefined) losses.add('sentence ids');
      let text = startsParagraph && !isFirst ? '\n' : '';
      tokens.forEach(({ form, spaceBefore, readings }, index) => {
        const space = index === 0 && startsParagraph ? 'newline' : 'space';
        text += `${asForm(form, title)}\t${!spaceBefore || (index === 0 && joined) ? 'none' : space}`;
        text += `${readingLines(readings, '\n')}\n`;
      });
      isFirst = false;
      joined = joinsNext === true;
      return `${text}\n`;
    },
    end: () => '',
  };
}

/** The format of corpus2, Concraft and KRNNT: a line for each token, and an indented one for each reading. */
export const plain: Format = {
  name: 'plain',
  title: 'plain',
  description: () => t('A line for each token and each reading'),
  extension: '.plain',
  concatenates: true,
  listSeparator: '|',
  isTabSeparated: true,
  holdsReadingLists: true,
  // A token and its whitespace word, or the line of a reading under that of a token.
  hint: /^[^\t\r\n]+(\t(none|spaces?|newlines?)|\r?\n\t[^\t\r\n]+\t[a-z][\w:.]*(\t[\w.]+)?)\s*$/m,
  recognises,
  blockEnd: blankLineEnd,
  parse: parsePlain,
  editReadings: (block, token, wanted) => editList(token, wanted, new PlainEditor(block.text, token)),
  resegmenter: plainResegmenter,
  writer,
  extrasIn: ({ text }) =>
    phrasesFound(text, {
      weights: /^\t[^\t\n]*\t[^\t\n]*\t[-\d.]/m,
      'kinds of white space': /\S\n[^\t\n]+\tnewline|\tspaces\s*$/m,
    }),
};
