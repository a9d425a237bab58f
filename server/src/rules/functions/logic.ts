import type { Builtin } from '../compiler';
import { NOWHERE, predicate, Strings, type Compiled, type Run, type Values } from '../values';

/** Stops at the first argument that is `decisive`, and then gives `outcome`. */
function connective(decisive: boolean, outcome: boolean): Builtin {
  return {
    takes: [1, Infinity],
    compile(compiler, args) {
      const tests = args.map((arg) => compiler.as('boolean', arg));
      return predicate((sentence, at) => {
        for (let index = 0; index < tests.length; index++)
          if (tests[index](sentence, at) === decisive) return outcome;
        return !outcome;
      });
    },
  };
}

function placement(inside: boolean): Builtin {
  return {
    takes: [1, 1],
    compile(compiler, [arg]) {
      const position = compiler.as('position', arg);
      return predicate((sentence, at) => sentence.has(position(sentence, at)) === inside);
    },
  };
}

export const LOGIC: Record<string, Builtin> = {
  and: connective(false, false),
  or: connective(true, true),
  not: connective(true, false),
  inside: placement(true),
  outside: placement(false),
  if: {
    takes: [2, 3],
    compile(compiler, args) {
      const test = compiler.as('boolean', args[0]);
      const [then, otherwise] = args.length > 2 ? compiler.pair(args[1], args[2]) : [compiler.any(args[1])];
      const unset: Values = {
        boolean: false,
        position: NOWHERE,
        symbols: compiler.symbols.none,
        strings: new Strings(),
      };
      const run: Run<unknown> = (sentence, at) =>
        test(sentence, at)
          ? then.run(sentence, at)
          : otherwise
            ? otherwise.run(sentence, at)
            : unset[then.type];
      return { type: then.type, range: then.range, run } as Compiled;
    },
  },
  setvar: {
    takes: [2, 2],
    compile(compiler, args) {
      const variable = compiler.variable(args[0]);
      const value = compiler.as(variable.type, args[1]);
      return predicate((sentence, at) => {
        variable.set(value(sentence, at), at);
        return true;
      });
    },
  },
};
