import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import type { Format, Layouts } from '../format';
import { phrasesFound } from './block-builder';
import { columnsIn } from './single-reading';
import { inferLayout, USUAL_LAYOUT, type Layout } from './tei-w/attributes';
import { editorOf, TITLE } from './tei-w/editor';
import { TeiWordParser } from './tei-w/parser';
import { teiWordResegmenter } from './tei-w/resegmenter';
import { sentenceEnd, TOKEN } from './tei-w/words';
import { TeiWordWriter } from './tei-w/writer';
import { rootName } from './xml/root';
import { findMarkup } from './xml/search';
import { characterReference } from './xml/text';

const EXTRAS = {
  headers: /<teiHeader[\s>]/,
  dependencies: /<linkGrp[\s>]/,
  names: /<(?:name|rs|persName|placeName|orgName)[\s>][^]*<w[\s>]/,
  'notes and other markup': /<(?:note|gap|pb|lb|hi|div|u|quote|choice|kinesic|vocal|incident)[\s>/]/,
  'other attributes of tokens': /<(?:w|pc)(?=\s)[^<>]*\s(?!(?:lemma|pos|msd|join|norm)\s*=)[\w:]+\s*=\s*["']/,
  comments: /<!--/,
};

function formatOf(key: string | undefined, isUniversal: boolean): Format {
  const layout = key === undefined ? USUAL_LAYOUT : (JSON.parse(key) as Layout);
  return {
    name: 'tei-w',
    title: TITLE,
    description: () => t('As in ParlaMint and ELTeC; holds no reading lists'),
    extension: '.xml',
    concatenates: false,
    holdsReadingLists: false,
    holdsMultiwords: true,
    holdsColumns: true,
    isAlternative: isUniversal,
    lacksOwnTags: layout.tag === undefined,
    layout: key,
    layouts,
    hint: /<(?:TEI|teiCorpus)[\s>][^]*<(?:w|pc)[\s>]/,
    recognises: (head) =>
      ['teiCorpus', 'TEI'].includes(rootName(head) ?? '') && findMarkup(head, 0, TOKEN) !== undefined,
    blockEnd: sentenceEnd,
    parse: (text) => new TeiWordParser(text, layout, isUniversal).parse(),
    editReadings: editorOf(layout, isUniversal),
    resegmenter: teiWordResegmenter,
    writer: () => new TeiWordWriter(),
    extrasIn: (block) => [...columnsIn(block, isUniversal), ...phrasesFound(block.text, EXTRAS)],
    escapeCharacter: characterReference,
  };
}

const byLayout = new Map<string | undefined, Format>();

const layouts: Layouts = {
  layoutIn(head) {
    const key = JSON.stringify(inferLayout(head));
    return key === JSON.stringify(USUAL_LAYOUT) ? undefined : key;
  },
  formatFor: (key) =>
    getOrAdd(byLayout, key, () => ({ ...formatOf(key, false), alternative: formatOf(key, true) })),
};

/** TEI in which each `<w>` and `<pc>` has its one reading in attributes. */
export const teiW = layouts.formatFor(undefined);
