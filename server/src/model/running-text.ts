import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { text as textFormat } from '../corpus/formats/text';
import { hasEdges } from '../corpus/lattice-paths';
import { hasMultiwords, spells } from '../corpus/multiwords';
import type { Edge, Sentence, Token } from '../corpus/token';
import { isCliticOf, segmentationsOf } from '../morphology/polish/clitics';
import { Expander, type Expansions } from './segmenter/expansions';
import type { TextLexicon } from '../morphology/text/lexicon';
import { paragraphStarts, withWordsJoined } from '../morphology/text/lines';
import { decidingBy, piecesOf, sentenceStarts } from './segmenter';
import { paragraphOf } from '../morphology/text/sentences';
import type { Piece } from '../morphology/text/tokenise';
import type { Model } from './model';
import { withReadings } from './reading-lists';

/** The tokens that a piece may be cut into. */
type Way = readonly string[];

/** How many pieces on each side bear on whether one has a clitic. */
const CLITIC_CONTEXT = 3;
const SHOWN_JOINS = 3;

const bareToken = (form: string, spaceBefore: boolean): Token => ({ form, spaceBefore, readings: [] });
const isSpaced = ({ gap }: Piece, at: number): boolean => gap !== '' || at === 0;

/** Every way to cut each piece, as the edges of one lattice. `way` is the one that a token is part of. */
function latticeOf(ways: readonly Way[][]): (Token & { edge: Edge; way: Way })[] {
  let node = 0;
  return ways.flatMap((own) => {
    const [start, end] = [node, node + 1 + own.reduce((inner, forms) => inner + forms.length - 1, 0)];
    let free = start + 1;
    const edges = own.flatMap((way) => {
      let from = start;
      return way.map((form, part) => {
        const edge = { from, to: part === way.length - 1 ? end : free++ };
        from = edge.to;
        return { form, spaceBefore: part === 0, readings: [], edge, way };
      });
    });
    node = end;
    return edges.sort((a, b) => a.edge.from - b.edge.from);
  });
}

/** The way to cut one piece that suits its neighbours best. */
function likeliestWay(ways: readonly Way[][], at: number, model: Model): Way {
  const lattice = latticeOf(ways.slice(Math.max(0, at - CLITIC_CONTEXT), at + CLITIC_CONTEXT + 1));
  const path = model.bestPath(lattice).map((index) => lattice[index].way);
  return path.find((way) => ways[at].includes(way)) ?? ways[at][0];
}

function withClitics(pieces: readonly Piece[], model: Model): Token[] {
  const ways = pieces.map(({ form }) => segmentationsOf(form, model));
  const tokens: Token[] = [];
  for (const [at, piece] of pieces.entries()) {
    const forms = ways[at].length === 1 ? ways[at][0] : likeliestWay(ways, at, model);
    for (const [part, form] of forms.entries())
      tokens.push(bareToken(form, part === 0 && isSpaced(piece, at)));
  }
  return tokens;
}

const expanders = new WeakMap<Expansions, Expander>();

function expanded(
  pieces: readonly Piece[],
  lexicon: TextLexicon,
  expansions: Expansions | undefined,
): Token[] {
  const expander = expansions && getOrAdd(expanders, expansions, ({ rules }) => new Expander(rules));
  return pieces.flatMap((piece, at) => {
    const found = expansions && expander?.likeliest(pieces, at, lexicon, expansions.weights);
    if (!found) return bareToken(piece.form, isSpaced(piece, at));
    const words = found.words.map((form) => bareToken(form, false));
    const areApart = !spells(words, piece.form);
    const multiword =
      found.rule.isMultiword || areApart ? { form: piece.form, words: words.length } : undefined;
    return words.map((word, part) =>
      part === 0
        ? { ...word, spaceBefore: isSpaced(piece, at), multiword }
        : { ...word, spaceBefore: areApart },
    );
  });
}

export function lexiconOf(model: Model): TextLexicon {
  return {
    isPolish: model.info.dictionary === 'polish',
    knows: (form) => model.knows(form),
    timesSeen: (form) => model.timesSeen(form),
    likeliest: (form, initial) => model.likeliest(form, initial),
    readingsOf: (form) => model.readingsOf(form),
  };
}

/** The sentences of a block of running text, with no readings yet. */
export function segmentBlock(
  written: string,
  startsParagraph: boolean,
  model: Model,
  segmenter = model.segmenter,
): Sentence[] {
  const lexicon = lexiconOf(model);
  const { text, joined } = withWordsJoined(written.replace(/\r(?!\n)/g, '\n'), lexicon);
  const all = piecesOf(text, lexicon, decidingBy(segmenter?.tokens));
  const sentences = [0, ...paragraphStarts(all, joined.length)].flatMap((from, paragraph, paragraphs) => {
    const pieces = all.slice(from, paragraphs[paragraph + 1]);
    return sentenceStarts(paragraphOf(pieces, lexicon), decidingBy(segmenter?.sentences)).map(
      (start, index, starts): Sentence => {
        const own = pieces.slice(start, starts[index + 1]);
        return {
          tokens: lexicon.isPolish ? withClitics(own, model) : expanded(own, lexicon, segmenter?.expansions),
          startsParagraph: index === 0 && (paragraph > 0 || startsParagraph),
          ...(pieces[starts[index + 1]]?.gap === '' && { joinsNext: true }),
        };
      },
    );
  });
  return joined.length > 0 ? sentences.with(0, { ...sentences[0], joinedWords: joined }) : sentences;
}

/** Counts the words that were joined across lines, to tell the user. */
export class JoinedWords {
  private count = 0;
  private readonly examples: string[] = [];

  add({ joinedWords = [] }: Sentence): void {
    this.count += joinedWords.length;
    this.examples.push(...joinedWords.slice(0, SHOWN_JOINS - this.examples.length));
  }

  get note(): string | undefined {
    if (this.count === 0) return undefined;
    const examples = this.examples.join(', ') + (this.count > SHOWN_JOINS ? ', …' : '');
    return t('Words that were hyphenated at the end of a line were joined: {0} ({1}).', this.count, examples);
  }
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

export function* segmentText(text: string, model: Model, segmenter = model.segmenter): Iterable<Sentence> {
  for (let start = 0, opens = true; start < text.length;) {
    const block = text.slice(start, textFormat.blockEnd(text, start));
    yield* segmentBlock(block, opens, model, segmenter);
    opens = endsParagraph(block);
    start += block.length;
  }
}

/** Running text as a corpus with full reading lists, and nothing chosen. */
export function* analyseText(text: string, model: Model): Iterable<Sentence> {
  for (const sentence of segmentText(text, model)) yield withReadings(sentence, model);
}
