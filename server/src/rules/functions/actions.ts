import type { ParsedReading } from '../../morphology/dictionary';
import type { Builtin } from '../compiler';
import type { RuleSentence } from '../sentence';
import { Agreement } from './agreement';
import { TokenRange } from './token-range';

/** Removes the readings of a token that fail the test, unless all do. */
export type Narrow = (position: number, keep: (reading: ParsedReading) => boolean) => void;
export type Action = (sentence: RuleSentence, at: number, narrow: Narrow) => void;

function filter(keeps: boolean): Builtin<Action> {
  return {
    takes: [1, 2],
    compile(compiler, args) {
      const target = args.length > 1 ? compiler.as('position', args[0]) : undefined;
      const test = compiler.as('boolean', args[args.length - 1]);
      return (sentence, at, narrow) => {
        const position = target ? target(sentence, at) : at;
        if (!sentence.has(position) || sentence.live(position).length < 2) return;
        narrow(position, (reading) => sentence.testWithOnly(position, reading, test, at) === keeps);
      };
    },
  };
}

export const ACTIONS: Record<string, Builtin<Action>> = {
  delete: filter(false),
  select: filter(true),
  unify: {
    takes: [3, 3],
    compile(compiler, args) {
      const { symbols } = compiler;
      const tokens = new TokenRange(compiler, args[0], args[1]);
      const agreement = new Agreement(compiler, args[2]);
      return (sentence, at, narrow) => {
        if (!tokens.holdsTokens(sentence, at)) return;
        agreement.prepare(sentence, at);
        const models = sentence
          .live(tokens.first)
          .map(({ tag }) => symbols.ofTag(tag))
          .filter((model) => agreement.holdsOver(model, sentence, tokens, true));
        for (let position = tokens.first; position <= tokens.last; position++)
          narrow(position, ({ tag }) => models.some((model) => agreement.allows(model, symbols.ofTag(tag))));
      };
    },
  },
};
