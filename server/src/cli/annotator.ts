import type { Block, SourceSentence } from '../corpus/block';
import type { CorpusSource, PlacedBlock } from '../corpus/source';
import type { Sentence } from '../corpus/token';
import type { Model } from '../model/model';
import { endsParagraph, segmentBlock } from '../service/analyse-text';

/** What a command does to the sentences of one file. It never sees a broken one. */
export interface FileAnnotator {
  /** Is given each batch before its blocks are edited, and throws if the file proves not to be for it. */
  watch(batch: readonly PlacedBlock[]): void;
  /** The new text of a block. */
  edit(block: Block, sentence: SourceSentence): string;
  /** The same change, for a sentence that goes into another format. */
  annotate(sentence: Sentence): Sentence;
  /** The sentences of each block of a file of running text, in turn. */
  segment(block: Block): Sentence[];
}

export interface Annotator {
  /** Throws if the start of the file shows that it is not for this annotator. */
  admit(source: CorpusSource): void;
  start(source: CorpusSource): FileAnnotator;
}

export function segmenter(model: Model): FileAnnotator['segment'] {
  let opens = true;
  return ({ text }) => {
    const sentences = segmentBlock(text, opens, model);
    opens = endsParagraph(text);
    return sentences;
  };
}
