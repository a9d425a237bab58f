import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { TextEdit } from '../block';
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
