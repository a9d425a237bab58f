import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Span, TextEdit } from '../block';
import type { Site } from '../format';
import type { Token } from '../token';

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

/** The line ending of the site's sentence or, if that has none, of the file's first. */
export function lineEndingIn({ corpus, block }: Site): string {
  return (block.text.includes('\n') ? block : corpus.blocks[0]).text.includes('\r\n') ? '\r\n' : '\n';
}

export function requireAdjacent({ block, token }: Site, next: Span): void {
  if (block.text.slice(token.end, next.start).trim() !== '')
    refuse(t('Other markup stands between the two tokens.'));
}

/** Joins two sentences by removing the blank line that ends the first. */
export function withoutBlankLine({ block, base }: Site, second: Site): TextEdit[] {
  if (second.block.sentence?.startsParagraph) refuse(acrossParagraphs());
  const start = block.text.lastIndexOf('\n', block.text.length - 2) + 1;
  if (block.text.slice(start).trim() !== '') refuse(t('Other markup stands between the two sentences.'));
  return [{ start: base + start, end: second.base, text: '' }];
}
