import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { sortedFeatures } from '../../tagset/notation';
import type { SourceToken, Span, TextEdit } from '../block';
import type { Format, Writer } from '../format';
import { runningText } from '../lattice-paths';
import type { Columns, Reading, Sentence, Token } from '../token';
import { phrasesFound, quoted } from './block-builder';
import { Column, MISC_CASE, NO_VALUE, ConlluParser, type TagColumns } from './conllu/parser';
import { conlluResegmenter } from './conllu/resegmenter';
import { asField, asTag, blankLineEnd, fieldEnd, firstLines, trimmed } from './lines';
import { memo } from './memo';

const TITLE = 'CoNLL-U';
const title = (): string => TITLE;
/** Ten columns, with an ID first and a HEAD seventh. */
const WORD_LINE = /^\d+(?:[-.]\d+)?(?:\t[^\t]*){5}\t(?:\d*|_)(?:\t[^\t]*){3}\t*$/;
const UPOS_WITH_FEATS = /^([A-Z]+)(?:\|(\S+))?$/;

/** A word's ten columns, after an editor has turned tabs into spaces. */
const WITHOUT_TABS = /^\d[-.\d]*(?: +\S+){5} +(?:\d+|_)(?: +\S+){3}\s*$/;

function recognises(head: string): boolean {
  const lines = firstLines(head);
  const words = lines.filter((line) => !line.startsWith('#')).slice(0, 40);
  // A word graph may have ten columns too, but counts from 0.
  if (/^0[\t ]/.test(words.at(0) ?? '')) return false;
  if (
    words.length > 0 &&
    2 * words.filter((line) => WORD_LINE.test(line) || WITHOUT_TABS.test(line)).length >= words.length
  )
    return true;
  return lines.some((line) => /^# ?sent_id ?=/.test(line)) && words.every((line) => /^\d/.test(line));
}

function lemmaField(lemma: string): string {
  return asField(lemma, 'lemma', title) || NO_VALUE;
}

function onlyChosen(token: Token, readings: readonly Reading[]): Reading | undefined {
  const chosen = readings.filter((reading) => reading.chosen);
  if (chosen.length <= 1) return chosen[0];
  throw new InputError(
    t('{0} holds one reading for a word, so {1} cannot have several chosen.', TITLE, quoted(token.form)),
  );
}

/** [column] what it holds for a word with this tag, or with none. */
type TagFields = (tag: string | undefined) => Readonly<Record<number, string>>;

const xposFields: TagFields = (tag) => ({
  [Column.xpos]: tag === undefined ? NO_VALUE : asTag(tag, [NO_VALUE], title),
});

const featureFields: TagFields = (tag) => {
  const parts = tag === undefined ? [] : UPOS_WITH_FEATS.exec(tag);
  if (!parts)
    throw new InputError(t('{0} is not UPOS with FEATS, such as NOUN|Case=Nom.', quoted(tag ?? '')));
  return { [Column.upos]: parts[1] ?? NO_VALUE, [Column.feats]: parts[2] ?? NO_VALUE };
};

function allFields({ upos, xpos, feats }: Columns): ReturnType<TagFields> {
  const field = (value: string): string =>
    value === '' ? NO_VALUE : asTag(value, [], title, /^[^\t\r\n]+$/);
  return { [Column.upos]: field(upos), [Column.xpos]: field(xpos), [Column.feats]: field(feats) };
}

function columnSpan(text: string, token: SourceToken, column: number): Span {
  let start = token.start;
  for (let passed = 0; passed < column; passed++) start = fieldEnd(text, start, token.end) + 1;
  return { start, end: fieldEnd(text, start, token.end) };
}

function numbered(fields: ReturnType<TagFields>): [number, string][] {
  return Object.entries(fields).map(([column, value]) => [Number(column), value]);
}

function miscCaseEdits(text: string, token: SourceToken, { miscCase }: Columns): TextEdit[] {
  if (miscCase === token.columns?.miscCase) return [];
  const field = columnSpan(text, token, Column.misc);
  const span = trimmed(text, field.start, field.end);
  const items = text.slice(span.start, span.end).split('|');
  const at = items.findIndex((item) => MISC_CASE.test(item));
  const changed = items.toSpliced(Math.max(at, 0), at < 0 ? 0 : 1, ...(miscCase ? [`Case=${miscCase}`] : []));
  return [
    { ...span, text: changed.filter((item) => item !== NO_VALUE && item !== '').join('|') || NO_VALUE },
  ];
}

function editorOf(tagFields: TagFields): Format['editReadings'] {
  const knownColumns = memo((tag) => numbered(tagFields(tag)));
  return ({ text }, token, wanted, columns) => {
    const chosen = onlyChosen(token, wanted);
    const edits: TextEdit[] = [];
    const lemma = columnSpan(text, token, Column.lemma);
    // The lemma stays when the choice goes: it may be all that is known of the word.
    if (chosen && chosen.lemma !== text.slice(lemma.start, lemma.end)) {
      edits.push({ start: lemma.start, end: lemma.end, text: lemmaField(chosen.lemma) });
    }
    if (!columns && chosen?.tag === token.readings.at(0)?.tag) return edits;
    // This also refuses a tag that the format cannot hold.
    const own = chosen ? knownColumns(chosen.tag) : numbered(tagFields(undefined));
    for (const [column, value] of columns ? numbered(allFields(columns)) : own) {
      const field = columnSpan(text, token, column);
      const { start, end } = trimmed(text, field.start, field.end);
      const old = text.slice(start, end);
      // Features that stay the same keep their order.
      const isSame =
        column === Column.feats ? sortedFeatures(old.split('|')).join('|') === value : old === value;
      if (!isSame) edits.push({ start, end, text: value });
    }
    return columns ? [...edits, ...miscCaseEdits(text, token, columns)] : edits;
  };
}

class ConlluWriter implements Writer {
  readonly losses = new Set<string>();
  /** This loss is translated once, since nearly every token may cause it. */
  private readonly unchosenLoss = t('readings that are not chosen');
  private count = 0;
  /** The sentence before, up to its last MISC, which depends on how the next sentence starts. */
  private unfinished = '';
  private joinsNext = false;

  constructor(private readonly tagFields: TagFields) {}

  sentence({ tokens, startsParagraph, id, joinsNext }: Sentence): string {
    const misc = (next: Token): string => (next.spaceBefore ? NO_VALUE : 'SpaceAfter=No');
    const words = tokens.map(
      (token, index) => (index > 0 ? `${misc(token)}\n` : '') + `${index + 1}\t${this.columnsOf(token)}\t`,
    );
    const comments =
      (startsParagraph ? '# newpar\n' : '') +
      `# sent_id = ${asField(id ?? String(this.count + 1), 'sentence id', title)}\n` +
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

  /** The columns from FORM to DEPS. */
  private columnsOf({ form, readings, bareLemma, columns }: Token): string {
    if (form === '') throw new InputError(t('{0} cannot hold an empty form.', TITLE));
    const chosen = readings.filter((reading) => reading.chosen);
    if (chosen.length < readings.length) this.losses.add(this.unchosenLoss);
    if (chosen.length > 1) this.losses.add('chosen readings after the first of a token');
    const lemma = lemmaField(chosen.at(0)?.lemma ?? bareLemma ?? '');
    const fields = columns ? allFields(columns) : this.tagFields(chosen.at(0)?.tag);
    const tags = [Column.upos, Column.xpos, Column.feats].map((column) => fields[column] ?? NO_VALUE);
    return `${asField(form, 'form', title)}\t${lemma}\t${tags.join('\t')}\t_\t_\t_`;
  }
}

/** Matches a word line that has a value in the column with this index. */
function filledAfter(columns: number, otherThan = '_'): RegExp {
  return new RegExp(`^\\d+\\t(?:[^\\t\\n]*\\t){${columns - 1}}(?!(?:${otherThan})?(?:\\t|\\r?$))`, 'm');
}

const EXTRAS = {
  dependencies: filledAfter(6),
  'enhanced dependencies': filledAfter(8),
  MISC: filledAfter(9, '_|SpaceAfter=No'),
  'multiword tokens': /^\d+-/m,
  'empty nodes': /^\d+\./m,
  comments: /^#(?!\s*(?:sent_id\s*=|text\s*=|newpar\s*$))/m,
};

function readingTagsFrom(
  tagColumns: TagColumns,
  tagFields: TagFields,
  otherColumns: Record<string, RegExp>,
): Format {
  const extras = { ...otherColumns, ...EXTRAS };
  return {
    name: 'conllu',
    title: TITLE,
    description: () => t('Holds no reading lists'),
    extension: '.conllu',
    concatenates: true,
    isTabSeparated: true,
    holdsReadingLists: false,
    holdsColumns: true,
    // A numbered line of ten fields.
    hint: /^\ufeff?\d[\d.-]*(\t[^\t\r\n]*){9}/m,
    recognises,
    blockEnd: blankLineEnd,
    parse: (text) => new ConlluParser(text, tagColumns).parse(),
    editReadings: editorOf(tagFields),
    resegmenter: conlluResegmenter,
    writer: () => new ConlluWriter(tagFields),
    extrasIn: ({ text, sentence }) => [
      ...phrasesFound(text, extras),
      ...(sentence?.tokens.some(({ bareLemma }) => bareLemma) ? ['lemmas without a tag'] : []),
    ],
  };
}

/**
 * For treebanks without XPOS: a tag is `UPOS` or `UPOS|Feat=Val|Feat=Val`.
 * It is never detected, since a file without XPOS may as well be waiting for it.
 */
export const conlluFeatures = readingTagsFrom('features', featureFields, { XPOS: filledAfter(4) });

/** The format of Universal Dependencies. LEMMA and XPOS are a word's one reading, which is chosen. */
export const conllu: Format = {
  ...readingTagsFrom('xpos', xposFields, { UPOS: filledAfter(3), FEATS: filledAfter(5) }),
  alternative: conlluFeatures,
};
