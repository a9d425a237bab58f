import type { Sentence, Token } from './token';

/** What the text of a token takes. */
export type Written = Pick<Token, 'form' | 'spaceBefore' | 'multiword'>;

export interface WrittenToken<Word> {
  readonly form: string;
  readonly words: readonly Word[];
}

export function hasMultiwords(tokens: readonly Written[]): boolean {
  return tokens.some(({ multiword }) => multiword !== undefined);
}

/** The words of each token as it is written. The words of a multiword token that is cut short stand alone. */
export function writtenTokens<Word extends Written>(words: readonly Word[]): WrittenToken<Word>[] {
  const tokens = [];
  for (let at = 0; at < words.length;) {
    const { form, multiword } = words[at];
    const whole = multiword && at + multiword.words <= words.length ? multiword : { form, words: 1 };
    tokens.push({ form: whole.form, words: words.slice(at, (at += whole.words)) });
  }
  return tokens;
}

/** Whether the words, side by side, are the token's own letters: `Chciał|by|m`, but not `de|el` for `del`. */
export function spells(words: readonly Written[], form: string): boolean {
  const letters = words.map((word) => word.form).join('');
  return letters.normalize() === form.normalize();
}

/** The least parts that have letters of their own in the text: words, and tokens whose words do not spell them. */
export function unitsOf<Word extends Written>(sentence: readonly Word[]): WrittenToken<Word>[] {
  return writtenTokens(sentence).flatMap((token) =>
    spells(token.words, token.form) ? token.words.map((word) => ({ form: word.form, words: [word] })) : token,
  );
}

/** A run of words as text, with each whole multiword token as it is written. */
export function surfaceText(words: readonly Written[]): string {
  return writtenTokens(words)
    .map(({ form, words: [first] }, at) => (at > 0 && first.spaceBefore ? ' ' : '') + form)
    .join('');
}

/**
 * For a format that has one level of tokens. Words that do not spell their token stay, with spaces between them,
 * if they have readings to keep. If they have none, the token takes their place, which keeps the text.
 */
export function withoutMultiwords(sentence: Sentence): Sentence {
  const tokens = writtenTokens(sentence.tokens).flatMap(({ form, words }): readonly Token[] =>
    spells(words, form) || words.some(({ readings }) => readings.length > 0)
      ? words.map((word) => ({ ...word, multiword: undefined }))
      : [{ form, spaceBefore: words[0].spaceBefore, readings: [] }],
  );
  return { ...sentence, tokens };
}
