import { text as textFormat } from '../corpus/formats/text';
import { hasEdges } from '../corpus/lattice-paths';
import { hasMultiwords } from '../corpus/multiwords';
import type { Sentence, Token } from '../corpus/token';
import { isCliticOf, segmentationsOf } from '../morphology/polish/clitics';
import { splitSentences } from '../morphology/text/sentences';
import { tokenise, type Piece } from '../morphology/text/tokenise';
import type { Model } from './model';
import { withReadings } from './reading-lists';

/** Every way to cut each piece, as the edges of one lattice. */
function latticeOf(pieces: readonly Piece[], ways: readonly (readonly string[])[][]): Token[] {
  const tokens: Token[] = [];
  let node = 0;
  for (const [index, { gap }] of pieces.entries()) {
    const end = node + 1 + ways[index].reduce((inner, forms) => inner + forms.length - 1, 0);
    let free = node + 1;
    const edges = ways[index].flatMap((forms) => {
      let from = node;
      return forms.map((form, part): Token => {
        const edge = { from, to: part === forms.length - 1 ? end : free++ };
        from = edge.to;
        return { form, spaceBefore: part > 0 ? false : gap !== '' || index === 0, readings: [], edge };
      });
    });
    tokens.push(...edges.sort((a, b) => (a.edge?.from ?? 0) - (b.edge?.from ?? 0)));
    node = end;
  }
  return tokens;
}

function tokensOf(pieces: readonly Piece[], model: Model): Token[] {
  const splitsClitics = model.info.dictionary === 'polish';
  const ways = pieces.map(({ form }) => (splitsClitics ? segmentationsOf(form, model) : [[form]]));
  const lattice = latticeOf(pieces, ways);
  const path = ways.some(({ length }) => length > 1)
    ? model.bestPath(lattice).map((index) => lattice[index])
    : lattice;
  return path.map(({ form, spaceBefore }) => ({ form, spaceBefore, readings: [] }));
}

/** The sentences of a block of running text, with no readings yet. */
export function segmentBlock(text: string, startsParagraph: boolean, model: Model): Sentence[] {
  const isCommon = (form: string): boolean => {
    const [likeliest] = model.readingsOf(form, true);
    return /^\p{Lu}/u.test(form) && form.length > 1
      ? likeliest.lemma === likeliest.lemma.toLowerCase()
      : /^[AIOUWZ]$/.test(form);
  };
  const pieces = tokenise(text.replace(/\r(?!\n)/g, '\n'), (form) => model.knows(form));
  return splitSentences(pieces, startsParagraph, isCommon).map((sentence) => ({
    tokens: tokensOf(sentence.pieces, model),
    startsParagraph: sentence.startsParagraph,
  }));
}

/** Makes a multiword token of each word with clitics, as Polish treebanks do. */
export function withCliticsJoined(sentence: Sentence, model: Model): Sentence {
  const { tokens: words } = sentence;
  if (model.info.dictionary !== 'polish' || hasEdges(words) || hasMultiwords(words)) return sentence;
  const isClitic = (at: number): boolean =>
    at > 0 && at < words.length && !words[at].spaceBefore && isCliticOf(words[at - 1].form, words[at].form);
  const tokens = words.map((word, first) => {
    if (isClitic(first) || !isClitic(first + 1)) return word;
    let [form, end] = [word.form, first + 1];
    while (isClitic(end)) form += words[end++].form;
    return { ...word, multiword: { form, words: end - first } };
  });
  return { ...sentence, tokens };
}

/** Whether the block after this one starts a paragraph. A very long paragraph is cut into several blocks. */
export function endsParagraph(block: string): boolean {
  return block.endsWith('\n');
}

export function* segmentText(text: string, model: Model): Iterable<Sentence> {
  for (let start = 0, opens = true; start < text.length;) {
    const block = text.slice(start, textFormat.blockEnd(text, start));
    yield* segmentBlock(block, opens, model);
    opens = endsParagraph(block);
    start += block.length;
  }
}

/** Running text as a corpus with full reading lists, and nothing chosen. */
export function* analyseText(text: string, model: Model): Iterable<Sentence> {
  for (const sentence of segmentText(text, model)) yield withReadings(sentence, model);
}
