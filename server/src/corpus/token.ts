/** What a corpus says, apart from how a file spells it. All text here is unescaped. */

export interface Reading {
  readonly lemma: string;
  /** As the file has it: it may be dotted, or outside the tagset. */
  readonly tag: string;
  readonly chosen: boolean;
}

export interface Token {
  readonly form: string;
  /** False when the token is written together with the one before it. */
  readonly spaceBefore: boolean;
  readonly readings: readonly Reading[];
  /** A lemma that the file gives without a tag, and so without a reading. */
  readonly bareLemma?: string;
}

export interface Sentence {
  readonly tokens: readonly Token[];
  readonly startsParagraph: boolean;
  readonly id?: string;
  /** True when the sentence says that no space follows its last token. */
  readonly joinsNext?: boolean;
}

export function isDecided(token: Token): boolean {
  return token.readings.some((reading) => reading.chosen);
}

export function runningText(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaceBefore ? ' ' : '') + token.form).join('');
}
