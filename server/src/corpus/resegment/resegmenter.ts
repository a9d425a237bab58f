import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Block, SourceToken, TextEdit } from '../block';
import type { CorpusDocument } from '../document';
import type { Token } from '../token';

/** Reads the file beside the corpus that has the same name but this extension, if there is one. */
export type Companions = (extension: string) => string | undefined;

/** The token at which a segmentation edit is made, with its surroundings. Its sentence is not broken. */
export interface Site {
  readonly corpus: CorpusDocument;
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
  /** The sites are the last token of a sentence and the first of the next. */
  mergeSentences(first: Site, second: Site): TextEdit[];
}

export function refuse(reason: string): never {
  throw new InputError(reason);
}

export const acrossParagraphs = (): string =>
  t('The next sentence starts a new paragraph, so the two cannot be merged.');

/** The edits, in the block, that give the token another form and other readings. */
export function replaceToken({ corpus, block, token }: Site, fresh: Token, writtenForm: string): TextEdit[] {
  return [
    { ...token.formSpan, text: writtenForm },
    ...corpus.format.editReadings(block, token, fresh.readings),
  ];
}

/** An id like the given one that occurs in none of the texts. */
export function freshId(like: string, ...texts: readonly string[]): string {
  for (let number = 2; ; number++) {
    const id = `${like}-${number}`;
    if (!texts.some((text) => text.includes(id))) return id;
  }
}
