import { t } from '@vscode/l10n';
import type { Block, SourceReading, SourceToken, Span } from '../../block';
import { BlockBuilder, quoted } from '../block-builder';
import { fieldEnd, LineCursor, LONGEST_FIXED_LINE, reportSpaceForTab, trimmed } from '../lines';

export const CHOSEN_MARK = 'disamb';
export const WHITESPACE_WORDS = ['none', 'space', 'spaces', 'newline', 'newlines'];

const SPACE_BEFORE_WORD = new RegExp(`(?<! ) +(?=(?:${WHITESPACE_WORDS.join('|')})\\s*$)`);
/** A reading with any blanks between its fields. Only the lemma may have spaces of its own. */
const LOOSE_READING = /^[ \t]+([^ \t][^\t]*?)(?<! )[ \t]+([^ \t]+)(?:\s+(disamb|\d+\.\d+))?\s*$/;

interface OpenToken extends SourceToken {
  end: number;
  readonly readings: SourceReading[];
}

function reportReading(block: BlockBuilder, line: Span): void {
  const written = block.text.slice(line.start, line.end);
  const fields = written.length > LONGEST_FIXED_LINE ? undefined : LOOSE_READING.exec(written)?.slice(1);
  const fixed = fields && fields[1] !== CHOSEN_MARK ? `\t${fields.filter(Boolean).join('\t')}` : undefined;
  if (fixed) {
    reportSpaceForTab(block, line, t('The reading has a space where a tab belongs.'), fixed);
  } else {
    block.error(line, t('A reading takes a tab, a lemma, a tab and a tag without spaces.'));
  }
}

function readReading(block: BlockBuilder, line: Span): SourceReading | undefined {
  const { text } = block;
  const { start, end } = line;
  const lemmaEnd = fieldEnd(text, start + 1, end);
  const tagEnd = fieldEnd(text, lemmaEnd + 1, end);
  const tagSpan = trimmed(text, lemmaEnd + 1, tagEnd);
  const tag = text.slice(tagSpan.start, tagSpan.end);
  if (text[start] !== '\t' || lemmaEnd === end || tag === CHOSEN_MARK || tag.includes(' ')) {
    reportReading(block, line);
    return undefined;
  }

  const mark = tagEnd < end ? text.slice(tagEnd, end).trim() : '';
  const chosen = mark === CHOSEN_MARK;
  if (!chosen && mark !== '' && Number.isNaN(Number(mark))) {
    block.error(
      { start: tagEnd + 1, end },
      t('Only "disamb" or a weight may follow the tag, not {0}.', quoted(mark)),
    );
  }
  return { lemma: text.slice(start + 1, lemmaEnd), tag, chosen, start, end, tagSpan };
}

/** The word that says what stands before the token. corpus2 may leave it out. */
function readWhitespaceWord(block: BlockBuilder, line: Span, formEnd: number): string {
  const word = block.text.slice(formEnd, line.end).trim();
  if (word === '') {
    const gap = SPACE_BEFORE_WORD.exec(block.text.slice(line.start, formEnd));
    if (gap) {
      const span = { start: line.start + gap.index, end: line.start + gap.index + gap[0].length };
      reportSpaceForTab(block, span, t('The token has a space where a tab belongs.'), '\t');
    }
  } else if (!WHITESPACE_WORDS.includes(word)) {
    const message = t('After the form comes one of {0}, not {1}.', WHITESPACE_WORDS.join(', '), quoted(word));
    block.error({ start: formEnd + 1, end: line.end }, message);
  }
  return word;
}

export function parsePlain(text: string): Block {
  const block = new BlockBuilder(text);
  const line = new LineCursor(block);
  let token: OpenToken | undefined;
  let onNewLine = false;

  while (line.advance()) {
    const { start, end } = line;
    if (text[start] === '\t' || text[start] === ' ') {
      const reading = readReading(block, line);
      if (!token) block.error(line, t('The reading has no token above it.'));
      else token.end = end;
      if (reading) token?.readings.push(reading);
      continue;
    }
    const formSpan = { start, end: fieldEnd(text, start, end) };
    const word = readWhitespaceWord(block, line, formSpan.end);
    if (token) block.add(token);
    else onNewLine = word.startsWith('newline');
    token = {
      form: text.slice(start, formSpan.end),
      spaceBefore: word !== 'none',
      readings: [],
      start,
      end,
      formSpan,
    };
  }
  if (token) block.add(token);
  return block.finish({ ...line.content, startsParagraph: line.afterBlankLine || onNewLine });
}
