import type { Block, SourceToken, Span, TextEdit, WantedReading } from './block';
import type { Columns, Sentence, Token } from './token';

/** Writes a new file, a sentence at a time. */
export interface Writer {
  sentence(sentence: Sentence): string;
  end(): string;
  /** What the sentences so far had and the format cannot hold, each as a phrase such as "sentence ids". */
  readonly losses: ReadonlySet<string>;
}

/** For a format whose files differ in a way that only their start shows, such as the order of their columns. */
export interface Layouts {
  /** The layout of a file that starts with this text, in the format's own notation. Undefined for the usual one. */
  layoutIn(head: string, columns?: string): string | undefined;
  /** The format that reads and edits such a file. The same layout gives the same object. */
  formatFor(layout: string | undefined): Format;
  /** The lines at the start of a text that declare its layout. Each part of a split file gets them, and a joined file has them once. */
  headerIn?(text: string): Span | undefined;
}

/** All that differs between formats. Code above this layer reads these members, and never tests a format's name. */
export interface Format {
  /** What `--from` and `--to` take. The editor's language for the format is `disamb-` and this name. */
  readonly name: string;
  /** The name that messages use. */
  readonly title: string;
  /** A few translated words to show beside the title, where the user picks a format. */
  readonly description?: () => string;
  /** The extension of a new file, with its full stop. */
  readonly extension: string;
  /** Whether two files with a blank line between them make one valid file. */
  readonly concatenates: boolean;
  /** False where a token holds its chosen reading and no other. */
  readonly holdsReadingLists: boolean;
  /** True where a token lists its readings, but `editReadings` refuses to mark more than one. */
  readonly holdsOneChoice?: boolean;
  /** True where nothing marks a choice: a reading is chosen when it alone is left. */
  readonly choosesBySurvival?: boolean;
  /** What parts the values of a tag that is a list, where the format allows just one way. */
  readonly listSeparator?: ' ' | '|';
  /** True where a reading can be kept and yet `rejected`. */
  readonly holdsRejections?: boolean;
  /** True where a sentence may hold competing segmentations. */
  readonly holdsLattices?: boolean;
  /** True where several words can be written as one token. */
  readonly holdsMultiwords?: boolean;
  /** True where lines are rows of cells, which a spreadsheet may have quoted. */
  readonly isTabSeparated?: boolean;
  /** True where a word has `columns` beside its reading, which an edit must keep in step with it. */
  readonly holdsColumns?: boolean;
  /** True for text that has no tokens yet. */
  readonly isRunningText?: boolean;
  /** For a read-only format, the name of the one to write instead. Its own `editReadings` and `writer` throw. */
  readonly importedAs?: string;
  /** Another way to read the same files. The text cannot tell the two apart, so the tagset in use decides. */
  readonly alternative?: Format;
  /** True for another format's `alternative`. */
  readonly isAlternative?: boolean;
  /** True where the layout has a place only for the tags that the `alternative` reads. */
  readonly lacksOwnTags?: boolean;
  /** Blocks are parsed alone, so each layout has a format of its own. */
  readonly layouts?: Layouts;
  readonly layout?: string;
  /** Says what was guessed about the layout. */
  readonly notice?: () => string;

  /**
   * A loose pattern for the start of a file. The extension tries it on XML and text files, and starts the server
   * only if it matches. Without one, the editor knows the format by its file extension alone.
   */
  readonly hint?: RegExp;
  /** Whether a file that starts with this text is in the format. */
  recognises(head: string): boolean;
  /**
   * Where the block that starts at `start` ends, going only by the text from there on.
   * Undefined when the text runs out first: more may follow, or the rest is the last block.
   */
  blockEnd(text: string, start: number): number | undefined;
  /** True where `blockEnd` reads past the end that it finds, and so may be wrong at the end of a piece of a file. */
  readonly looksAhead?: boolean;
  /** Parses the text of one block. It never throws: errors go into the block's problems. Files go through `parseBlock`. */
  parse(text: string): Block;
  /** The smallest edits, in the file's own style, that leave the token with just these readings, and columns if given. */
  editReadings(
    block: Block,
    token: SourceToken,
    wanted: readonly WantedReading[],
    columns?: Columns,
  ): TextEdit[];
  /** Splits and merges tokens and sentences. Without one, those edits are refused. */
  readonly resegmenter?: Resegmenter;
  writer(): Writer;
  /** Phrases for what a block holds besides its `Sentence`, all of which any conversion loses. */
  extrasIn(block: Block): string[];
  /** Spells in ASCII a character that the file's encoding lacks. Missing where there are no escapes. */
  readonly escapeCharacter?: (character: string) => string;
}

/** The part of a `CorpusDocument` that a segmentation edit reads. */
export interface CorpusView {
  readonly format: Format;
  readonly blocks: readonly Block[];
  startOf(index: number): number;
  blockIndexAt(offset: number): number;
  textOf(from?: number, to?: number): string;
}

/** Reads the file beside the corpus that has the same name but this extension, if there is one. */
export type Companions = (extension: string) => string | undefined;

/** The token at which a segmentation edit is made, with its surroundings. Its sentence is not broken. */
export interface Site {
  readonly corpus: CorpusView;
  readonly companions: Companions;
  readonly block: Block;
  /** The offset of the block in the document. */
  readonly base: number;
  readonly tokens: readonly SourceToken[];
  readonly index: number;
  readonly token: SourceToken;
}

/** How one format changes its segmentation. Edits are in the offsets of the document. Each method may refuse. */
export interface Resegmenter {
  /** The form of the two tokens together, if the format gives one other than their running text. */
  mergedForm?(site: Site, next: SourceToken): string | undefined;
  splitToken(site: Site, first: Token, second: Token): TextEdit[];
  /** `next` follows `site.token` in its sentence. */
  mergeTokens(site: Site, next: SourceToken, merged: Token): TextEdit[];
  /** The token, which is not the first, is to start a sentence. */
  splitSentence(site: Site): TextEdit[];
  /** What the user should know once the sentence is split. */
  noteOnSplit?(site: Site): string | undefined;
  /** The sites are the last token of a sentence and the first of the next. */
  mergeSentences(first: Site, second: Site): TextEdit[];
}
