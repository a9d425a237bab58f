import { InputError } from '../../base/errors';
import type { Block, SourceSentence } from '../../corpus/block';
import type { CorpusSource, PlacedBlock } from '../../corpus/source';
import type { Reading, Sentence, Token } from '../../corpus/token';
import { expandDots } from '../../tagset/dotted';

/** What an operation does to the sentences of one file. It never sees a broken one. */
export interface SentenceAnnotator {
  /** The new text of a block. */
  edit(block: Block, sentence: SourceSentence): string;
  /** The same change, for a sentence that goes into another format. */
  annotate(sentence: Sentence): Sentence;
  /** The sentences of a block of running text. */
  segment(text: string, startsParagraph: boolean): Sentence[];
}

/** What to make of a block: its own text, edited; its sentence; or the sentences of its running text. */
export type Transform = 'edit' | 'convert' | 'segment' | 'segment-paragraph';
export type Transformed = string | readonly Sentence[];

export interface FileAnnotator extends SentenceAnnotator {
  /** Is given each batch before its blocks are edited, and throws if the file proves not to be for it. */
  watch(batch: readonly PlacedBlock[]): void;
  /** Has another thread transform the blocks, if one is free. It gives nothing if that thread fails. */
  delegate?(
    texts: readonly string[],
    transforms: readonly Transform[],
  ): Promise<Transformed[] | undefined> | undefined;
}

export interface Annotator {
  /** Throws if the start of the file shows that it is not for this annotator. */
  readonly admit: (source: CorpusSource) => void;
  /** Is awaited once every file has been admitted. */
  prepare?(): Promise<void>;
  start(source: CorpusSource): FileAnnotator;
}

export function transformBlock(
  block: Block,
  transform: Transform,
  annotator: SentenceAnnotator | undefined,
): Transformed {
  const sentence = block.broken ? undefined : block.sentence;
  if (transform === 'edit') return annotator && sentence ? annotator.edit(block, sentence) : block.text;
  if (transform === 'convert') return sentence ? [annotator?.annotate(sentence) ?? sentence] : [];
  if (!annotator) throw new InputError('Running text has no tokens to convert. Use disamb analyse.');
  if (block.broken) return [];
  return annotator
    .segment(block.text, transform === 'segment-paragraph')
    .map((one) => annotator.annotate(one));
}

function hasDots({ readings }: Token): boolean {
  return readings.some(({ tag }) => tag.includes('.'));
}

/** Gives each member of a dotted tag its own reading, since corpus2 and Concraft reject the dots. */
export function withDotsExpanded(sentence: Sentence): Sentence {
  if (!sentence.tokens.some(hasDots)) return sentence;
  const tokens = sentence.tokens.map((token) => ({
    ...token,
    readings: token.readings.flatMap((reading) =>
      expandDots(reading.tag).map((tag) => ({ ...reading, tag })),
    ),
  }));
  return { ...sentence, tokens };
}

/** Respells the tags that are lists, where they have the other separator. UD's features are no such list. */
export function withListSeparator(sentence: Sentence, separator: ' ' | '|'): Sentence {
  const other = separator === ' ' ? '|' : ' ';
  const isOther = ({ tag }: Reading): boolean =>
    tag.indexOf(other) > 0 && !tag.includes(separator) && !tag.includes('=');
  if (!sentence.tokens.some(({ readings }) => readings.some(isOther))) return sentence;
  const tokens = sentence.tokens.map((token) => ({
    ...token,
    readings: token.readings.map((reading) =>
      isOther(reading) ? { ...reading, tag: reading.tag.replaceAll(other, separator) } : reading,
    ),
  }));
  return { ...sentence, tokens };
}
