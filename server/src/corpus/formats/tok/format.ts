import type { Format } from '../../format';
import { phrasesFound } from '../block-builder';
import { editList } from '../reading-list';
import { findMarkup, markupPattern } from '../xml/search';
import { characterReference } from '../xml/text';
import { dialectOf, type Dialect } from './dialect';
import { TokEditor } from './editor';
import { parseTokBlock } from './parser';
import { TokWriter } from './writer';

const TOKEN = markupPattern('(?:tok|orth)[\\s>]');
const SENTENCE_BOUNDARY = markupPattern('/(?:chunk|sentence|chunkList)\\s*>|(?:chunk|sentence)[\\s>/]');

/** After the first end of a sentence that follows a token; or, if that is missing, before the next start. */
function blockEnd(text: string, start: number): number | undefined {
  const token = findMarkup(text, start, TOKEN);
  const boundary = token && findMarkup(text, token.index, SENTENCE_BOUNDARY);
  if (!boundary) return undefined;
  return boundary[0][1] === '/' ? boundary.index + boundary[0].length : boundary.index;
}

const EXTRAS = {
  annotations: /<ann[\s>]/,
  properties: /<prop[\s>]/,
  relations: /<rel[\s>]/,
  comments: /<!--/,
  'other elements':
    /<(?![/!?]|(?:cesAna|chunkList|chunk|sentence|tok|ns|orth|lex|base|ctag|ann|prop|relations|rel|from|to)[\s>/])/,
  'paragraph ids': /<chunk\s(?![^<>]*type\s*=\s*["']s["'])[^<>]*\bid\s*=/,
  'other attributes':
    /<(?:chunkList|chunk|sentence|lex)(?=\s)[^<>]*\s(?!(?:id|type|disamb|xmlns:\w+)\s*=)[\w:-]+\s*=|<tok\s+\w/,
  weights: /<\/lex>[ \t]*\d/,
};

export function tokFormat(dialect: Dialect): Format {
  return {
    name: dialect.name,
    title: dialect.title,
    extension: '.xml',
    concatenates: false,
    holdsReadingLists: true,
    recognises: (head) => dialectOf(head) === dialect.name,
    blockEnd,
    parse: (text) => parseTokBlock(text, dialect),
    editReadings: (block, token, wanted) => editList(token, wanted, new TokEditor(block, token)),
    writer: () => new TokWriter(dialect),
    extrasIn: ({ text }) => phrasesFound(text, EXTRAS),
    escapeCharacter: characterReference,
  };
}
