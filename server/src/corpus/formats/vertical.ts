import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import type { Format, Layouts, Writer } from '../format';
import { phrasesFound } from './block-builder';
import { asField, asForm } from './lines';
import { columnsIn, readingToWrite } from './single-reading';
import { sentenceEnd } from './vertical/boundaries';
import { editorOf, NO_VALUE, tagCell, title } from './vertical/editor';
import { inferLayout, recognises } from './vertical/inference';
import { OTHER, USUAL_LAYOUT, type Layout } from './vertical/layout';
import { parseVertical } from './vertical/parser';
import { resegmenterOf } from './vertical/resegmenter';
import { escapeXml } from './xml/text';

const EXTRAS = {
  'structure other than sentences and paragraphs': /^<(?!\/?[spg]\s*\/?>|s id="[^"]*">)[^\t\n]+>\s*$/m,
};

/** Writes TreeTagger's columns, in the structure of Sketch Engine. */
function writer(): Writer {
  const losses = new Set<string>();
  let isOpen = false;
  const close = (): string => (isOpen ? '</p>\n' : '');
  return {
    losses,
    sentence({ tokens, id, startsParagraph, joinsNext }) {
      let text = startsParagraph || !isOpen ? `${close()}<p>\n` : '';
      isOpen = true;
      text += id === undefined ? '<s>\n' : `<s id="${escapeXml(id)}">\n`;
      for (const token of tokens) {
        const { form, spaceBefore, bareLemma = '' } = token;
        const { lemma, tag } = readingToWrite(token, losses) ?? { lemma: bareLemma, tag: '' };
        const cells = [asForm(form, title), tagCell(tag, form), asField(lemma, 'lemma', title) || NO_VALUE];
        text += `${spaceBefore ? '' : '<g/>\n'}${cells.join('\t')}\n`;
      }
      return `${text}${joinsNext ? '<g/>\n' : ''}</s>\n`;
    },
    end: close,
  };
}

function formatOf(key: string | undefined, isUniversal: boolean): Format {
  const layout = key === undefined ? USUAL_LAYOUT : (JSON.parse(key) as Layout);
  const { columns, isInferred, marksSentences } = layout;
  const others = columns.includes(OTHER) ? ['other columns'] : [];
  return {
    name: 'vertical',
    title: 'vertical',
    description: () => t('CWB, Sketch Engine and TreeTagger; holds no reading lists'),
    extension: '.vert',
    concatenates: true,
    isTabSeparated: true,
    holdsReadingLists: false,
    holdsColumns: columns.includes('upos'),
    isAlternative: isUniversal,
    lacksOwnTags: !columns.includes('tag'),
    layout: key,
    layouts,
    notice: isInferred
      ? () => t('Its columns are taken to be {0}, judging by their values.', columns.join(','))
      : undefined,
    // A short line in `<s>`, or two lines of cells of which the second is a mark.
    hint: /^<s(?: [^<>\n]*)?>\r?\n[^<\n]{1,200}\n|^[^\t\n]{1,60}\t[^\n]{1,200}\n(?:[.,!?]\t|\r?\n[^\t\n]{1,60}\t\S+\t)/m,
    recognises,
    blockEnd: (text, start) => sentenceEnd(text, start, !marksSentences),
    looksAhead: true,
    parse: (text) => parseVertical(text, layout, isUniversal),
    editReadings: editorOf(layout, isUniversal),
    resegmenter: resegmenterOf(layout),
    writer,
    extrasIn: (block) => [...columnsIn(block, isUniversal), ...others, ...phrasesFound(block.text, EXTRAS)],
  };
}

const byLayout = new Map<string | undefined, Format>();

const layouts: Layouts = {
  layoutIn: (head, columns) => JSON.stringify(inferLayout(head, columns)),
  formatFor: (key) =>
    getOrAdd(byLayout, key, () => {
      const format = formatOf(key, false);
      return format.holdsColumns ? { ...format, alternative: formatOf(key, true) } : format;
    }),
};

/** A line for each token, with its columns between tabs, and lines of markup between them. */
export const vertical = layouts.formatFor(undefined);
