import type { LemmaAndTag } from '../corpus/choice';
import type { Token } from '../corpus/token';

/** A word with its chosen reading. Lemma and tag are empty where it has none. */
export interface TaggedWord extends LemmaAndTag {
  readonly form: string;
}

/** The word at a distance from the one in question, which is at 0. Undefined outside the sentence. */
export type Context = (offset: number) => TaggedWord | undefined;

/** The reading to take a token for, in place of the one that it has chosen. */
export type Readings = (index: number) => LemmaAndTag | undefined;

export function contextOf(tokens: readonly Token[], index: number, readings?: Readings): Context {
  return (offset) => {
    const token: Token | undefined = tokens[index + offset];
    if (!token) return undefined;
    const reading = readings?.(index + offset) ?? token.readings.find(({ chosen }) => chosen);
    return { form: token.form, lemma: reading?.lemma ?? '', tag: reading?.tag ?? '' };
  };
}

export function withReading(context: Context, { lemma, tag }: LemmaAndTag): Context {
  const word = { form: context(0)?.form ?? '', lemma, tag };
  return (offset) => (offset === 0 ? word : context(offset));
}
