import type { Format } from '../../format';
import { phrasesFound } from '../block-builder';
import { markupPattern, sentenceEnds } from '../xml/search';
import { characterReference } from '../xml/text';
import { dialectOf, type Dialect } from './dialect';
import { TokEditor } from './editor';
import { marksOf } from './marks';
import { TokParser } from './parser';
import { tokResegmenter } from './resegmenter';
import { TokWriter } from './writer';

const TOKEN = markupPattern('(?:tok|orth)[\\s>]');
const SENTENCE_BOUNDARY = markupPattern('/(?:chunk|sentence|chunkList)\\s*>|(?:chunk|sentence)[\\s>/]');

const EXTRAS = {
  annotations: /<ann[\s>]/,
  properties: /<prop[\s>]/,
  relations: /<rel[\s>]/,
  comments: /<!--/,
  'other elements':
    /<(?![/!?]|(?:cesAna|chunkList|chunk|sentence|tok|ns|orth|lex|base|ctag|ann|prop|relations|rel|from|to)[\s>/])/,
  'paragraph ids': /<chunk\s(?![^<>]*type\s*=\s*["']s["'])[^<>]*\bid\s*=/,
  'other attributes':
    /<(?:chunkList|chunk|sentence|lex)(?=\s)[^<>]*\s(?!(?:id|type|disamb|disamb_sh|xmlns:\w+)\s*=)[\w:-]+\s*=|<tok\s+\w/,
  'the boundaries of documents': /<\/chunkList\s*>(?:(?!<\/?chunkList)[^])*<chunkList[\s>]/,
  weights: /<\/lex>[ \t]*\d/,
};

export function tokFormat(dialect: Dialect): Format {
  return {
    name: dialect.name,
    title: dialect.title,
    description: dialect.description,
    extension: '.xml',
    concatenates: false,
    holdsReadingLists: true,
    hint: /<(cesAna|chunkList)[\s>]/,
    recognises: (head) => dialectOf(head) === dialect.name,
    blockEnd: sentenceEnds(TOKEN, SENTENCE_BOUNDARY),
    parse: (text) => new TokParser(text, dialect).parse(),
    editReadings: (block, token, wanted) => new TokEditor(block, token).edit(wanted),
    resegmenter: tokResegmenter,
    writer: () => new TokWriter(dialect),
    extrasIn: ({ text }) => [
      ...phrasesFound(text, EXTRAS),
      ...(marksOf(text) === 'both' ? ['disamb_sh marks'] : []),
    ],
    escapeCharacter: characterReference,
  };
}
