import type { Reading, Sentence, Token } from './token';

/** UTF-16 offsets into the text of a block, so that an edit of another block leaves them valid. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export interface SourceReading extends Reading, Span {
  readonly tagSpan: Span;
}

export interface SourceToken extends Token, Span {
  readonly formSpan: Span;
  readonly readings: readonly SourceReading[];
  /** `head` is as in the file: the number of a word in the sentence, from 1, or 0 for the root. */
  readonly dependency?: { readonly head: number; readonly relation: string };
}

export interface SourceSentence extends Sentence, Span {
  readonly tokens: readonly SourceToken[];
  /** Given where the id must be unique in the file. */
  readonly idSpan?: Span;
}

export interface Problem extends Span {
  readonly message: string;
  /** An error breaks its sentence; a warning does not. */
  readonly severity: 'error' | 'warning';
  readonly fix?: { readonly title: string; readonly edits: readonly TextEdit[] };
  /** The text may be well formed, but is past one of the limits. */
  readonly pastLimit?: boolean;
  /** The blocks after this one would be misread, so a file is read no further. */
  readonly spoilsRest?: boolean;
  /** It is a merge conflict, so its block has the tokens of only one side. */
  readonly isConflict?: boolean;
}

export interface NamedSpan extends Span {
  readonly name: string;
}

/** The XML elements that a block closes or leaves open for other blocks. */
export interface Nesting {
  /** The end tags of elements that earlier blocks opened. */
  readonly closes: readonly NamedSpan[];
  /** The start tags of the elements that it then leaves open, outermost first. */
  readonly opens: readonly NamedSpan[];
  /** The greatest depth of its own elements, and the start tag of an element at that depth. */
  readonly depth: number;
  readonly deepest: Span;
}

/**
 * The unit of parsing, tagging and editing: at most one sentence, with the markup that leads up to it.
 * The texts of a file's blocks add up to the file. A block is immutable, so it can be the key of a cache.
 */
export interface Block {
  readonly text: string;
  readonly sentence?: SourceSentence;
  readonly problems: readonly Problem[];
  /** A broken sentence shows the tokens that could be read, and is never rewritten. */
  readonly broken: boolean;
  readonly nesting?: Nesting;
}

/** A reading that a token is to have after an edit. */
export interface WantedReading extends Reading {
  /** The index of the token's reading that this one keeps or alters. A new reading has none. */
  readonly original?: number;
}

export function tokensOf(block: Block): readonly SourceToken[] {
  return block.sentence?.tokens ?? [];
}
