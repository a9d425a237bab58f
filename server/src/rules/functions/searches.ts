import { addBits, clear, intersect, type Bits } from '../bits';
import { wrongType, type Builtin, type Compiler } from '../compiler';
import type { Node } from '../syntax';
import { NOWHERE, predicate, type Compiled, type Run } from '../values';
import type { Variable } from '../variables';
import { TokenRange } from './token-range';

function cursorOf(compiler: Compiler, node: Node): Variable {
  const variable = compiler.variable(node);
  if (variable.type !== 'position') throw wrongType(node, 'position');
  return variable;
}

/** Looks for `wanted` hits, and leaves the variable at the last one, or with `scansAll` at the far end. */
function search(
  compiler: Compiler,
  args: readonly Node[],
  step: 1 | -1,
  wanted = 1,
  scansAll = false,
): Compiled {
  const tokens =
    step > 0 ? new TokenRange(compiler, args[0], args[1]) : new TokenRange(compiler, args[1], args[0]);
  const [cursor, test] = [cursorOf(compiler, args[2]), compiler.repeated(args[3])];
  return predicate((sentence, at) => {
    if (tokens.locate(sentence, at)) {
      const { first, last } = tokens;
      let hits = 0;
      for (let position = step > 0 ? first : last; position >= first && position <= last; position += step) {
        cursor.set(position, at);
        if (test(sentence, at) && ++hits >= wanted && !scansAll) break;
      }
      if (hits >= wanted) return true;
    }
    cursor.set(NOWHERE, at);
    return false;
  });
}

export const SEARCHES: Record<string, Builtin> = {
  rlook: { takes: [4, 4], compile: (compiler, args) => search(compiler, args, 1) },
  llook: { takes: [4, 4], compile: (compiler, args) => search(compiler, args, -1) },
  atleast: {
    takes: [5, 5],
    compile: (compiler, args) => search(compiler, args, 1, compiler.integer(args[4]), compiler.isJoskipi),
  },
  only: {
    takes: [4, 4],
    compile(compiler, args) {
      const tokens = new TokenRange(compiler, args[0], args[1]);
      const [cursor, test] = [cursorOf(compiler, args[2]), compiler.repeated(args[3])];
      return predicate((sentence, at) => {
        let passes = tokens.locate(sentence, at);
        for (let position = tokens.first; passes && position <= tokens.last; position++) {
          cursor.set(position, at);
          passes = test(sentence, at);
        }
        if (!passes) cursor.set(NOWHERE, at);
        return passes;
      });
    },
  },
  skip: {
    takes: [4, 4],
    compile(compiler, args) {
      const [origin, cursor] = [compiler.as('position', args[0]), cursorOf(compiler, args[1])];
      const [isSkipped, offset] = [compiler.repeated(args[2]), compiler.integer(args[3])];
      return predicate((sentence, at) => {
        const start = origin(sentence, at);
        let left = Math.abs(offset);
        for (let position = start; sentence.has(position); position += Math.sign(offset)) {
          cursor.set(position, at);
          if (position !== start && !isSkipped(sentence, at)) left--;
          if (left === 0) return true;
        }
        cursor.set(NOWHERE, at);
        return false;
      });
    },
  },
  range: {
    takes: [3, 3],
    compile(compiler, args) {
      const range = args[0].kind === 'name' ? compiler.context.names.accessor(args[0].text) : undefined;
      const mask = range ? (): Bits => range : compiler.as('symbols', args[0]);
      const result = compiler.symbols.empty();
      const tokens = new TokenRange(compiler, args[1], args[2]);
      const run: Run<Bits> = (sentence, at) => {
        clear(result);
        if (!tokens.locate(sentence, at)) return result;
        for (let position = tokens.first; position <= tokens.last; position++)
          addBits(result, sentence.symbolsAt(position));
        return intersect(result, result, mask(sentence, at));
      };
      return { type: 'symbols', range, run };
    },
  },
};
