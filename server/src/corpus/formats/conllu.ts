import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import type { Format } from '../format';
import { phrasesFound } from './block-builder';
import { editorOf } from './conllu/editor';
import { featureFields, xposFields } from './conllu/fields';
import {
  ABSENT,
  Column,
  headerIn,
  layoutIn,
  layoutOf,
  NO_SPACE,
  STANDARD_NAMES,
  TITLE,
  type Layout,
} from './conllu/layout';
import { ConlluParser, type TagColumns } from './conllu/parser';
import { resegmenterOf } from './conllu/resegmenter';
import { ConlluWriter } from './conllu/writer';
import { blankLineEnd, firstLines } from './lines';

/** Ten columns, with an ID first and a HEAD seventh. */
const WORD_LINE = /^\d+(?:[-.]\d+)?(?:\t[^\t]*){5}\t(?:\d*|_)(?:\t[^\t]*){3}\t*$/;

/** A word's ten columns, after an editor has turned tabs into spaces. */
const WITHOUT_TABS = /^\d[-.\d]*(?: +\S+){5} +(?:\d+|_)(?: +\S+){3}\s*$/;

function recognises(head: string): boolean {
  if (headerIn(head)) return true;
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

/** Matches a line that has a value at this place. */
function filledAt(place: number, otherThan = '_'): RegExp {
  return new RegExp(`^(?!#)(?:[^\\t\\n]*\\t){${place}}(?!(?:${otherThan})?(?:\\t|\\r?$))`, 'm');
}

/** By phrase, the patterns for what a conversion loses. */
function extrasOf({ names, places, extras }: Layout, tagColumns: TagColumns): Record<string, RegExp> {
  const filled = (phrase: string, place: number, otherThan?: string): Record<string, RegExp> =>
    place === ABSENT ? {} : { [phrase]: filledAt(place, otherThan) };
  return {
    ...(tagColumns === 'xpos'
      ? { ...filled('UPOS', places[Column.upos]), ...filled('FEATS', places[Column.feats]) }
      : filled('XPOS', places[Column.xpos])),
    ...filled('dependencies', places[Column.head]),
    ...filled('enhanced dependencies', places[Column.deps]),
    ...filled('MISC', places[Column.misc], `_|${NO_SPACE}`),
    ...Object.fromEntries(extras.map((place) => [`the column ${names[place]}`, filledAt(place)])),
    ...filled('empty nodes', places[Column.id], '[\\d\\s\\uFEFF-]+|\\uFEFF#.*'),
    comments: /^#(?!\s*(?:sent_id\s*=|text\s*=|global\.columns\s*=|newpar\s*$))/m,
  };
}

function formatOf(tagColumns: TagColumns, declared: string | undefined): Format {
  const layout = layoutOf(declared ?? STANDARD_NAMES);
  const tagFields = tagColumns === 'xpos' ? xposFields : featureFields;
  const extras = extrasOf(layout, tagColumns);
  return {
    name: 'conllu',
    title: TITLE,
    description: () => t('Holds no reading lists'),
    extension: '.conllu',
    concatenates: true,
    listSeparator: '|',
    isTabSeparated: true,
    holdsReadingLists: false,
    holdsColumns: true,
    holdsMultiwords: true,
    isAlternative: tagColumns === 'features',
    lacksOwnTags: layout.places[Column.xpos] === ABSENT,
    layout: declared,
    layouts: { layoutIn, formatFor, headerIn },
    // A numbered line of ten fields, or the header of CoNLL-U Plus.
    hint: /^\ufeff?(\d[\d.-]*(\t[^\t\r\n]*){9}|# ?global\.columns)/m,
    recognises,
    blockEnd: blankLineEnd,
    parse: (text) => new ConlluParser(text, tagColumns, layout).parse(),
    editReadings: editorOf(tagFields, layout),
    resegmenter: resegmenterOf(layout),
    writer: () => new ConlluWriter(tagFields),
    extrasIn: ({ text, sentence }) => [
      ...phrasesFound(text, extras),
      ...(sentence?.tokens.some(({ bareLemma }) => bareLemma) ? ['lemmas without a tag'] : []),
    ],
  };
}

const byLayout = new Map<string | undefined, Format>();

function formatFor(declared: string | undefined): Format {
  return getOrAdd(byLayout, declared, () => ({
    ...formatOf('xpos', declared),
    alternative: formatOf('features', declared),
  }));
}

/** The format of Universal Dependencies. LEMMA and XPOS are a word's one reading, which is chosen. */
export const conllu = formatFor(undefined);

/**
 * For treebanks without XPOS: a tag is `UPOS` or `UPOS|Feat=Val|Feat=Val`.
 * It is never detected, since a file without XPOS may as well be waiting for it.
 */
export const conlluFeatures = conllu.alternative as Format;
