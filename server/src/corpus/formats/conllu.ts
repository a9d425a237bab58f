import { InputError } from '../../base/errors';
import type { Block, SourceToken, TextEdit, WantedReading } from '../block';
import type { Format, Writer } from '../format';
import { runningText, type Reading, type Sentence, type Token } from '../token';
import { phrasesFound, quoted } from './block-builder';
import { NO_VALUE, parseConllu } from './conllu-parser';
import { asField, blankLineEnd, fieldEnd, firstLines, trimmed } from './lines';

const TITLE = 'CoNLL-U';
/** Ten columns, with an ID first and a HEAD seventh. */
const WORD_LINE = /^\d+(?:[-.]\d+)?(?:\t[^\t]*){5}\t(?:\d*|_)(?:\t[^\t]*){3}\t*$/;

function recognises(head: string): boolean {
  const lines = firstLines(head);
  const words = lines.filter((line) => !line.startsWith('#')).slice(0, 40);
  // A word graph may have ten columns too, but counts from 0.
  if (words.at(0)?.startsWith('0\t')) return false;
  if (words.length > 0 && 2 * words.filter((line) => WORD_LINE.test(line)).length >= words.length)
    return true;
  return lines.some((line) => /^# ?sent_id ?=/.test(line)) && words.every((line) => /^\d/.test(line));
}

function lemmaField(lemma: string): string {
  return asField(lemma, 'lemma', TITLE) || NO_VALUE;
}

function tagField(tag: string): string {
  if (/^\S+$/.test(tag) && tag !== NO_VALUE) return tag;
  throw new InputError(`${quoted(tag)} cannot stand as a tag in ${TITLE}.`);
}

function onlyChosen(token: Token, readings: readonly Reading[]): Reading | undefined {
  const chosen = readings.filter((reading) => reading.chosen);
  if (chosen.length <= 1) return chosen[0];
  throw new InputError(
    `${TITLE} holds one reading for a word, so ${quoted(token.form)} cannot have several chosen.`,
  );
}

function editReadings({ text }: Block, token: SourceToken, wanted: readonly WantedReading[]): TextEdit[] {
  const chosen = onlyChosen(token, wanted);
  const current = token.readings.at(0);
  // The lemma stays when the choice goes: it may be all that is known of the word.
  if (!chosen) return current ? [{ ...current.tagSpan, text: NO_VALUE }] : [];

  const lemmaStart = token.formSpan.end + 1;
  const lemmaEnd = fieldEnd(text, lemmaStart, token.end);
  const tagStart = fieldEnd(text, lemmaEnd + 1, token.end) + 1;
  const edits: TextEdit[] = [];
  if (chosen.lemma !== text.slice(lemmaStart, lemmaEnd)) {
    edits.push({ start: lemmaStart, end: lemmaEnd, text: lemmaField(chosen.lemma) });
  }
  if (chosen.tag !== current?.tag) {
    const { start, end } = trimmed(text, tagStart, fieldEnd(text, tagStart, token.end));
    edits.push({ start, end, text: tagField(chosen.tag) });
  }
  return edits;
}

class ConlluWriter implements Writer {
  readonly losses = new Set<string>();
  private count = 0;
  /** The sentence before, up to its last MISC, which depends on how the next sentence starts. */
  private unfinished = '';
  private joinsNext = false;

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    const misc = (next: Token): string => (next.spaceBefore ? NO_VALUE : 'SpaceAfter=No');
    const words = tokens.map(
      (token, index) => (index > 0 ? `${misc(token)}\n` : '') + `${index + 1}\t${this.columnsOf(token)}\t`,
    );
    const comments =
      (startsParagraph ? '# newpar\n' : '') +
      `# sent_id = ${asField(id ?? String(this.count + 1), 'sentence id', TITLE)}\n` +
      `# text = ${runningText(tokens)}\n`;

    this.joinsNext ||= !tokens[0].spaceBefore;
    const finished = this.end();
    this.unfinished = comments + words.join('');
    this.joinsNext = joinsNext === true;
    this.count++;
    return finished;
  }

  end(): string {
    return this.unfinished && `${this.unfinished}${this.joinsNext ? 'SpaceAfter=No' : NO_VALUE}\n\n`;
  }

  /** FORM to DEPS. */
  private columnsOf({ form, readings, bareLemma }: Token): string {
    if (form === '') throw new InputError(`${TITLE} cannot hold an empty form.`);
    const chosen = readings.filter((reading) => reading.chosen);
    if (chosen.length < readings.length) this.losses.add('readings that are not chosen');
    if (chosen.length > 1) this.losses.add('chosen readings after the first of a token');
    const lemma = lemmaField(chosen.at(0)?.lemma ?? bareLemma ?? '');
    const tag = chosen.length > 0 ? tagField(chosen[0].tag) : NO_VALUE;
    return `${asField(form, 'form', TITLE)}\t${lemma}\t_\t${tag}\t_\t_\t_\t_`;
  }
}

/** A word line that has a value after so many columns. */
function filledAfter(columns: number, otherThan = '_'): RegExp {
  return new RegExp(`^\\d+\\t(?:[^\\t\\n]*\\t){${columns - 1}}(?!(?:${otherThan})?(?:\\t|\\r?$))`, 'm');
}

const EXTRAS = {
  UPOS: filledAfter(3),
  FEATS: filledAfter(5),
  dependencies: filledAfter(6),
  'enhanced dependencies': filledAfter(8),
  MISC: filledAfter(9, '_|SpaceAfter=No'),
  'lemmas without a tag': /^\d+\t[^\t\n]*\t(?!_?\t)[^\t\n]*\t[^\t\n]*\t_?\t/m,
  'multiword tokens': /^\d+-/m,
  'empty nodes': /^\d+\./m,
  comments: /^#(?!\s*(?:sent_id\s*=|text\s*=|newpar\s*$))/m,
};

/** The format of Universal Dependencies. LEMMA and XPOS are a word's one reading, which is chosen. */
export const conllu: Format = {
  name: 'conllu',
  title: TITLE,
  extension: '.conllu',
  concatenates: true,
  holdsReadingLists: false,
  recognises,
  blockEnd: blankLineEnd,
  parse: parseConllu,
  editReadings,
  writer: () => new ConlluWriter(),
  extrasIn: ({ text }) => phrasesFound(text, EXTRAS),
};
