import { addBits, clear, countShared, intersect, isSubset, overlap, type Bits } from '../bits';
import { wrongType, type Builtin } from '../compiler';
import type { Symbols } from '../symbols';
import { isNowhere, predicate, Strings, type Run } from '../values';

interface Relation {
  symbols(a: Bits, b: Bits): boolean;
  strings(a: Strings, b: Strings): boolean;
  /** Only `equal` compares positions and truth values. */
  readonly comparesAll?: boolean;
}

function comparison({ symbols, strings, comparesAll }: Relation): Builtin {
  return {
    takes: [2, 2],
    compile(compiler, args) {
      const [{ type, run: left }, second] = compiler.pair(args[0], args[1]);
      const right = second.run as Run<never>;
      if (type === 'symbols')
        return predicate((sentence, at) => symbols(left(sentence, at), right(sentence, at)));
      if (type === 'strings')
        return predicate((sentence, at) => strings(left(sentence, at), right(sentence, at)));
      if (!comparesAll) throw wrongType(args[0], 'symbols');
      if (type === 'boolean') return predicate((sentence, at) => left(sentence, at) === right(sentence, at));
      return predicate((sentence, at) => {
        const a = left(sentence, at);
        const b = right(sentence, at);
        return a === b || (isNowhere(a) && isNowhere(b));
      });
    },
  };
}

/** The size of a position is the number of its token's readings. */
function sizeTest(
  passes: (size: number) => boolean,
  symbolsPass = (bits: Bits, _all: Symbols): boolean => passes(countShared(bits, bits, bits)),
): Builtin {
  return {
    takes: [1, 1],
    compile(compiler, [arg]) {
      const { type, run } = compiler.any(arg);
      if (type === 'boolean') throw wrongType(arg, 'symbols');
      if (type === 'symbols')
        return predicate((sentence, at) => symbolsPass(run(sentence, at), sentence.symbols));
      if (type === 'strings') return predicate((sentence, at) => passes(run(sentence, at).size));
      return predicate((sentence, at) => {
        const position = run(sentence, at);
        return passes(sentence.has(position) ? sentence.live(position).length : 0);
      });
    },
  };
}

function combination(
  symbols: (result: Bits, a: Bits, b: Bits) => Bits,
  strings: (result: Strings, a: Strings, b: Strings) => Strings,
): Builtin {
  return {
    takes: [2, 2],
    compile(compiler, args) {
      const [{ type, run: left }, second] = compiler.pair(args[0], args[1]);
      const right = second.run as Run<never>;
      const [bits, texts] = [compiler.symbols.empty(), new Strings()];
      if (type === 'symbols')
        return { type, run: (sentence, at) => symbols(clear(bits), left(sentence, at), right(sentence, at)) };
      if (type === 'strings')
        return {
          type,
          run: (sentence, at) => strings(texts.clear(), left(sentence, at), right(sentence, at)),
        };
      throw wrongType(args[0], 'symbols');
    },
  };
}

function couldBeOneTag(bits: Bits, { classes, attributes }: Symbols): boolean {
  const hasOneAtMost = (values: Bits): boolean => countShared(bits, bits, values) <= 1;
  return hasOneAtMost(classes) && attributes.every(hasOneAtMost);
}

/** `singular` as the classifiers of older models learned it. */
export const HAS_ONE_MEMBER = sizeTest((size) => size === 1);

export const SETS: Record<string, Builtin> = {
  equal: comparison({
    symbols: (a, b) => isSubset(a, b) && isSubset(b, a),
    strings: (a, b) => a.size === b.size && a.countIn(b) === a.size,
    comparesAll: true,
  }),
  in: comparison({
    symbols: (a, b) => isSubset(a, b) && overlap(a, b),
    strings: (a, b) => a.size > 0 && a.countIn(b) === a.size,
  }),
  inter: comparison({ symbols: overlap, strings: (a, b) => a.countIn(b) > 0 }),
  empty: sizeTest((size) => size === 0),
  singular: sizeTest((size) => size === 1, couldBeOneTag),
  ambiguous: sizeTest((size) => size > 1),
  union: combination(
    (result, a, b) => addBits(addBits(result, a), b),
    (result, a, b) => result.addAll(a).addAll(b),
  ),
  intersection: combination(intersect, (result, a, b) => {
    for (let index = 0; index < a.size; index++) if (b.has(a.items[index])) result.add(a.items[index]);
    return result;
  }),
  catflt: {
    takes: [3, 3],
    compile(compiler, args) {
      const { symbols } = compiler;
      const position = compiler.as('position', args[0]);
      const [selector, mask] = [compiler.as('symbols', args[1]), compiler.as('symbols', args[2])];
      const result = symbols.empty();
      const run: Run<Bits> = (sentence, at) => {
        const target = position(sentence, at);
        if (!sentence.has(target)) return symbols.none;
        const wanted = selector(sentence, at);
        clear(result);
        for (const live of sentence.live(target))
          if (overlap(sentence.symbolsOf(live), wanted)) addBits(result, sentence.symbolsOf(live));
        return intersect(result, result, mask(sentence, at));
      };
      return { type: 'symbols', run };
    },
  },
};
