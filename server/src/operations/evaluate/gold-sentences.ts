import { placeName } from '../../base/wording';
import type { SourceSentence } from '../../corpus/block';
import { mainPath } from '../../corpus/lattice-paths';
import { CorpusReader, type Input, type ReadBlock } from '../../corpus/reader';
import { positionIn, type CorpusSource } from '../../corpus/source';
import { readsUniversal } from '../../corpus/tag-layers';
import { chosenOf, type Token } from '../../corpus/token';
import type { TestSentence, TestToken, WordColumns } from '../../metrics/answer';
import { Reporter } from '../../tasks/reporter';
import { wordColumns } from '../../training/measure';

export interface PlacedToken extends Token, TestToken {
  readonly goldColumns: WordColumns;
  place(): string;
}

export interface PlacedSentence extends TestSentence {
  readonly source: CorpusSource;
  /** The tokens on the sentence's main path. */
  readonly tokens: readonly PlacedToken[];
}

function placedSentence({ source, placed }: ReadBlock, sentence: SourceSentence): PlacedSentence {
  const path = mainPath(sentence.tokens).map((index) => sentence.tokens[index]);
  const isUniversal = readsUniversal(source.format);
  return {
    source,
    file: source.name,
    startsParagraph: sentence.startsParagraph,
    tokens: path.map(({ form, spaceBefore, multiword, readings, start, columns, bareLemma }) => ({
      form,
      spaceBefore,
      multiword,
      readings,
      gold: chosenOf({ readings }),
      goldColumns: wordColumns(chosenOf({ readings }).at(0), columns, isUniversal, bareLemma),
      place: () => placeName(source.name, positionIn(placed, start)),
    })),
    position: (token) => positionIn(placed, path[token].formSpan.start),
  };
}

/** The sentences that are not broken, in runs of up to `length` from one file. The others are reported. */
export async function* wholeSentences(
  inputs: readonly Input[],
  length: number,
  reporter: Reporter,
): AsyncGenerator<PlacedSentence[], undefined> {
  const run: PlacedSentence[] = [];
  for await (const block of new CorpusReader(inputs, reporter).blocks()) {
    if (run.length > 0 && run[0].source !== block.source) yield run.splice(0);
    if (block.sentence && run.push(placedSentence(block, block.sentence)) === length) yield run.splice(0);
  }
  if (run.length > 0) yield run;
  return undefined;
}
