import fc from 'fast-check';
import type { Block, WantedReading } from '../../../server/src/corpus/block';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import type { Format } from '../../../server/src/corpus/format';
import { formatNamed } from '../../../server/src/corpus/formats';
import { openCorpus, type PlacedBlock, type ReadOptions } from '../../../server/src/corpus/source';
import type { Reading, Sentence, Token } from '../../../server/src/corpus/token';

/** The formats that hold any list of sentences. Word graphs and imports are tested from fixtures. */
export const WRITTEN_FORMATS = ['xces', 'ccl', 'plain', 'conllu', 'tei'].map(formatNamed);

export function bareReadings(readings: readonly Reading[]) {
  return readings.map(({ lemma, tag, chosen }) => ({ lemma, tag, chosen }));
}

/** A token without its places in the text. */
export function bare({ form, spaceBefore, readings }: Token) {
  return { form, spaceBefore, readings: bareReadings(readings) };
}

/** For formats that group readings by lemma, and so do not keep the order of a wanted list. */
export function inAnyOrder(token: Token) {
  return {
    ...bare(token),
    readings: bareReadings(token.readings)
      .map((one) => JSON.stringify(one))
      .sort(),
  };
}

export function tokensOf(blocks: readonly Block[]) {
  return blocks.flatMap(({ sentence }) => (sentence ? [sentence.tokens.map(bare)] : []));
}

export function read(format: Format, text: string) {
  return tokensOf(new CorpusDocument(format, text).blocks);
}

export function problemsOf(format: Format, text: string) {
  const document = new CorpusDocument(format, text);
  return [...document.blocks.flatMap(({ problems }) => problems), ...document.structureProblems()];
}

/** The text of a one-sentence file after a change to the readings of its first token. */
export function edited(
  format: Format,
  text: string,
  change: (readings: readonly Reading[]) => WantedReading[],
) {
  const block = format.parse(text);
  const token = block.sentence!.tokens[0];
  return applyEdits(text, format.editReadings(block, token, change(token.readings)));
}

const PLACEHOLDER = [{ lemma: '', tag: 'placeholder', chosen: false }];

/** A file of just these sentences. Other tools write a `<tok>` with no `<lex>`, though our writers never do. */
export function written(format: Format, sentences: readonly Sentence[]) {
  const writer = format.writer();
  const needsLex = ['xces', 'ccl'].includes(format.name);
  const held = (token: Token) =>
    needsLex && token.readings.length === 0 ? { ...token, readings: PLACEHOLDER } : token;
  const texts = sentences.map((sentence) =>
    writer.sentence({ ...sentence, tokens: sentence.tokens.map(held) }),
  );
  return texts.join('').replace(/^.*<ctag>placeholder<.*\n/gm, '') + writer.end();
}

export async function readFileBlocks(path: string, options?: ReadOptions) {
  const source = await openCorpus(path, options);
  const placed: PlacedBlock[] = [];
  for await (const batch of source.blocks()) placed.push(...batch);
  const blocks = placed.map(({ block }) => block);
  const writtenBack = () => Buffer.concat([source.mark, ...blocks.map(({ text }) => source.encode(text))]);
  return { source, placed, blocks, writtenBack };
}

const WORDS = [
  'kot',
  'żółć',
  ':',
  ',',
  '#',
  '_',
  '&',
  '<',
  '>',
  '"',
  "'",
  'a b',
  'et\u00A0al',
  '&amp;',
  ']]>',
  '<!--',
  '😀',
  '12',
  'e\u0328',
];
const word = fc.constantFrom(...WORDS);

export const readings = fc.record({
  lemma: word,
  tag: fc.constantFrom('interp', 'ign', 'subst:sg:nom:m2', 'subst:pl:nom.acc:m3', '$&<'),
  chosen: fc.boolean(),
});

const tokens = fc.record({
  form: word,
  spaceBefore: fc.boolean(),
  readings: fc.array(readings, { maxLength: 3 }),
});

export const sentences = fc.array(
  fc.record({
    tokens: fc
      .array(tokens, { minLength: 1, maxLength: 4 })
      .map(([first, ...rest]) => [{ ...first, spaceBefore: true }, ...rest]),
    startsParagraph: fc.boolean(),
  }),
  { minLength: 1, maxLength: 5 },
);

/** Ways to spell a file that leave its meaning as it is. */
const LINE_STYLES = [
  (text: string) => text.replaceAll('\n\n', '\n \t\n\n'),
  (text: string) => text.replace(/\n+$/, ''),
  (text: string) => text.replaceAll('\n', '\r\n'),
];
const XML_STYLES = [
  (text: string) => text.replace(/<(?:base|ctag|\/lex)>/g, '\n      $&'),
  (text: string) => text.replaceAll('<lex>', '<lex n="x" disamb="0">'),
  (text: string) => text.replaceAll('</tok>', '<ann chan="np">0</ann>\n</tok>'),
  (text: string) => text.replaceAll('"', "'"),
  (text: string) => text.replaceAll('>kot<', '><![CDATA[ko]]><!-- c -->&#x74;<'),
  (text: string) => text.replaceAll('<tok>', '<!-- <tok></chunk></sentence> -->\n<tok >'),
  (text: string) => text.replace(/>\s+</g, '><'),
  (text: string) => text.replaceAll('\n', '\r\n'),
];

/** A valid file in any format and style, with the clean text that it was made from. */
export const files = fc.constantFrom(...WRITTEN_FORMATS).chain((format) =>
  fc
    .tuple(sentences, fc.subarray(format.concatenates ? LINE_STYLES : XML_STYLES))
    .map(([content, styles]) => {
      const clean = written(format, content);
      return { format, clean, text: styles.reduce((text, style) => style(text), clean) };
    }),
);

const PIECES = [
  '',
  '\n',
  '\n\n',
  '\r',
  '\t',
  ' ',
  '<',
  '>',
  '&',
  '"',
  'x',
  '#',
  '<!--',
  '-->',
  '<![CDATA[',
  ']]>',
  '<?',
  '<!DOCTYPE [',
  '<tok>',
  '</tok>',
  '<lex',
  '</chunk>',
  '<chunk type="s">',
  '<sentence>',
  '</sentence>',
  '<seg>',
  '</s>',
  '</f>',
  '<vAlt>',
  '<l>',
  '<t>',
  '^',
  '$',
  '[',
  '\\',
  '/',
  ';',
  '<w>',
  '</w>',
  '<s>\n',
  '\uFEFF',
];

/** A change such as typing makes, which often breaks the file. */
export const damages = fc.record({
  at: fc.nat(),
  length: fc.constantFrom(0, 0, 1, 2, 9, 80, 5000),
  text: fc.constantFrom(...PIECES),
});

export function damaged(text: string, damage: { at: number; length: number; text: string }) {
  const start = damage.at % (text.length + 1);
  const end = Math.min(text.length, start + damage.length);
  return { start, end, text: text.slice(0, start) + damage.text + text.slice(end) };
}
