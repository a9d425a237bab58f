import type { Block, SourceToken, TextEdit, WantedReading } from './block';
import type { Sentence } from './token';

export type FormatName =
  'xces' | 'ccl' | 'plain' | 'conllu' | 'tei' | 'dag' | 'morfeusz' | 'shorthand' | 'text';

/** Writes a new file, a sentence at a time. */
export interface Writer {
  sentence(sentence: Sentence): string;
  end(): string;
  /** What the sentences so far had and the format cannot hold, each as a phrase such as "sentence ids". */
  readonly losses: ReadonlySet<string>;
}

/** All that differs between formats. Nothing above this layer asks which format it has. */
export interface Format {
  readonly name: FormatName;
  /** The name that messages use. */
  readonly title: string;
  /** For a new file, with its full stop. */
  readonly extension: string;
  /** Whether two files with a blank line between them make one valid file. */
  readonly concatenates: boolean;
  /** False where a token holds its chosen reading and no other. */
  readonly holdsReadingLists: boolean;
  /** True where a token lists its readings, but `editReadings` refuses to mark more than one. */
  readonly holdsOneChoice?: boolean;
  /** True where a sentence may hold competing segmentations. */
  readonly holdsLattices?: boolean;
  /** True for text that has no tokens yet. */
  readonly isRunningText?: boolean;
  /** For a format that is only read: the one to write in its place. Its `editReadings` and `writer` refuse. */
  readonly importedAs?: FormatName;
  /** Another way to read the same files, which their text cannot call for: the tagset in use decides. */
  readonly alternative?: Format;
  /** Whether a file that starts with this text is in the format. */
  recognises(head: string): boolean;
  /**
   * Where the block that starts at `start` ends, judged by the text from there on alone.
   * Undefined when the text runs out first: more may follow, or the rest is the last block.
   */
  blockEnd(text: string, start: number): number | undefined;
  /** True where `blockEnd` reads on past the end that it finds, and so may err at the end of a piece of a file. */
  readonly looksAhead?: boolean;
  /** Never throws. */
  parse(text: string): Block;
  /** The least edits, in the file's own style, that leave the token with just these readings. */
  editReadings(block: Block, token: SourceToken, wanted: readonly WantedReading[]): TextEdit[];
  writer(): Writer;
  /** What a block holds besides its `Sentence`, and so loses in any conversion, as phrases like `losses`. */
  extrasIn(block: Block): string[];
  /** Spells in ASCII a character that the file's encoding lacks. Missing where there are no escapes. */
  readonly escapeCharacter?: (character: string) => string;
}
