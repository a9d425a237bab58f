import { countShared, isSubset, type Bits } from '../bits';
import type { Builtin, Compiler } from '../compiler';
import type { RuleReading, RuleSentence } from '../sentence';
import type { Node } from '../syntax';
import type { Run } from '../values';
import { TokenRange } from './token-range';

/** Gives a token other readings. */
export type Change = (position: number, readings: readonly RuleReading[]) => void;
export type Action = (sentence: RuleSentence, at: number, change: Change) => void;

/** The optional first argument, before `others` more. */
function targetOf(compiler: Compiler, args: readonly Node[], others: number): Run<number> {
  return args.length > others ? compiler.as('position', args[0]) : (_, at) => at;
}

function filter(keeps: boolean): Builtin<Action> {
  return {
    takes: [1, 2],
    compile(compiler, args) {
      const target = targetOf(compiler, args, 1);
      const test = compiler.as('boolean', args[args.length - 1]);
      return (sentence, at, change) => {
        const position = target(sentence, at);
        if (!sentence.has(position) || sentence.live(position).length < 2) return;
        const before = sentence.live(position);
        const kept = before.filter((reading) => sentence.testWithOnly(position, reading, test, at) === keeps);
        if (kept.length > 0 && kept.length < before.length) change(position, kept);
      };
    },
  };
}

/**
 * [token of the range] the readings that agree with one of the token before, where the last comes before the first.
 * Readings with none of the values stay, and take no part. Empty if a token would be left with no reading.
 */
function unified(sentence: RuleSentence, { first, last }: TokenRange, mask: Bits): RuleReading[][] {
  const shared = (a: RuleReading, b = a): number =>
    countShared(sentence.symbolsOf(a), sentence.symbolsOf(b), mask);
  const isConcerned = (reading: RuleReading): boolean => shared(reading) > 0;
  const tokens = Array.from({ length: last - first + 1 }, (_, index) => sentence.live(first + index));
  let previous = tokens.findLast((readings) => readings.some(isConcerned))?.filter(isConcerned) ?? [];
  const agrees = (reading: RuleReading): boolean =>
    previous.some((other) => shared(reading, other) === Math.min(shared(reading), shared(other)));
  const result: RuleReading[][] = [];
  for (const readings of tokens) {
    const kept = readings.filter((reading) => !isConcerned(reading) || agrees(reading));
    if (kept.length === 0 && readings.length > 0) return [];
    if (kept.some(isConcerned)) previous = kept.filter(isConcerned);
    result.push(kept);
  }
  return result;
}

export const ACTIONS: Record<string, Builtin<Action>> = {
  delete: filter(false),
  select: filter(true),
  unify: {
    takes: [3, 3],
    compile(compiler, args) {
      const tokens = new TokenRange(compiler, args[0], args[1]);
      const mask = compiler.as('symbols', args[2]);
      return (sentence, at, change) => {
        if (!tokens.holdsTokens(sentence, at)) return;
        for (const [index, kept] of unified(sentence, tokens, mask(sentence, at)).entries())
          if (kept.length < sentence.live(tokens.first + index).length) change(tokens.first + index, kept);
      };
    },
  },
  relabel: {
    takes: [2, 3],
    compile(compiler, args) {
      const { classes } = compiler.symbols;
      const target = targetOf(compiler, args, 2);
      const named = compiler.as('symbols', args[args.length - 2], classes);
      const test = compiler.as('boolean', args[args.length - 1]);
      return (sentence, at, change) => {
        const label = named(sentence, at).map((word, index) => word & classes[index]);
        const position = target(sentence, at);
        if (!sentence.has(position)) return;
        const before = sentence.live(position);
        const after = before.map((reading) => {
          const own = sentence.symbolsOf(reading);
          const relabelled = own.map((word, index) => (word & ~classes[index]) | label[index]);
          const isSame = isSubset(own, relabelled) && isSubset(relabelled, own);
          return !isSame && sentence.testWithOnly(position, reading, test, at)
            ? { ...reading, relabelled }
            : reading;
        });
        if (after.some((reading, index) => reading !== before[index])) change(position, after);
      };
    },
  },
};
