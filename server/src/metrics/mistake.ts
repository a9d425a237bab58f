import { detached } from '../base/collections';
import { surfaceText } from '../corpus/multiwords';
import type { TestSentence, TestToken } from './answer';
import type { Mistake } from './report';

const CONTEXT_TOKENS = 6;
const LONGEST_FORM = 80;

const clipped = (form: string): string =>
  form.length > LONGEST_FORM ? `${form.slice(0, LONGEST_FORM).replace(/[\ud800-\udbff]$/, '')}…` : form;
const spaceOf = (token: TestToken | undefined): string => (token?.spaceBefore ? ' ' : '');
const textOf = (tokens: readonly TestToken[]): string =>
  spaceOf(tokens.at(0)) + surfaceText(tokens.map((token) => ({ ...token, form: clipped(token.form) })));

/** Describes a wrongly tagged token. The strings are copied, so that the file's text can be freed. */
export function mistakeAt(sentence: TestSentence, index: number, gold: string, predicted: string): Mistake {
  const { file, tokens } = sentence;
  const before = textOf(tokens.slice(Math.max(index - CONTEXT_TOKENS, 0), index)) + spaceOf(tokens[index]);
  return {
    file,
    ...sentence.position(index),
    before: detached(before.trimStart()),
    form: detached(clipped(tokens[index].form)),
    after: detached(textOf(tokens.slice(index + 1, index + 1 + CONTEXT_TOKENS))),
    gold: detached(gold),
    predicted: detached(predicted),
  };
}
