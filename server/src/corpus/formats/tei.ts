import { t } from '@vscode/l10n';
import type { Format } from '../format';
import { phrasesFound } from './block-builder';
import { SegEditor } from './tei/editor';
import { TeiParser } from './tei/parser';
import { teiResegmenter } from './tei/resegmenter';
import { TeiWriter } from './tei/writer';
import { rootName } from './xml/root';
import { findMarkup, markupPattern, sentenceEnds } from './xml/search';
import { characterReference } from './xml/text';

/** The element that sets this layer apart from the others of NKJP, which have the same root and also use `<seg>`. */
const MORPH = markupPattern(`fs\\s[^<>]*?type\\s*=\\s*["']morph["']`);
const TOKEN = markupPattern('seg[\\s>]');
const SENTENCE_BOUNDARY = markupPattern('/(?:s|p|body)\\s*>|[sp][\\s>/]');

const EXTRAS = {
  headers: /<(?:xi:include|teiHeader)[\s>]/,
  'links to the segmentation layer': /\scorresp\s*=/,
  'ids of paragraphs, tokens and readings': /<(?:p|seg|fs|symbol)(?=\s)[^<>]*\sxml:id\s*=/,
  'marks of manually added readings': /\snkjp:manual\s*=/,
  'who made each choice': /\sfeats\s*=/,
  'other features':
    /<f(?=\s)[^<>]*\sname\s*=\s*["'](?!(?:orth|nps|interps|base|ctag|msd|disamb|choice|interpretation)["'])/,
  comments: /<!--/,
};

/** The `ann_morphosyntax.xml` of NKJP, as its manual subcorpus, Pantera and Liner2 write it. */
export const tei: Format = {
  name: 'tei',
  title: 'NKJP TEI',
  description: () => t('ann_morphosyntax.xml of NKJP'),
  extension: '.xml',
  concatenates: false,
  holdsReadingLists: true,
  holdsOneChoice: true,
  hint: /<(\w+:)?fs\s[^<>]*type\s*=\s*["']morph["']/,
  recognises: (head) =>
    ['teiCorpus', 'TEI'].includes(rootName(head) ?? '') && findMarkup(head, 0, MORPH) !== undefined,
  blockEnd: sentenceEnds(TOKEN, SENTENCE_BOUNDARY),
  parse: (text) => new TeiParser(text).parse(),
  editReadings: (block, token, wanted) => new SegEditor(block, token).edit(wanted),
  resegmenter: teiResegmenter,
  writer: () => new TeiWriter(),
  extrasIn: ({ text }) => phrasesFound(text, EXTRAS),
  escapeCharacter: characterReference,
};
