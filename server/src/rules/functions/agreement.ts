import { addBits, clear, countShared, intersect, isSubset, overlap, type Bits } from '../bits';
import type { Builtin, Compiler } from '../compiler';
import type { RuleSentence } from '../sentence';
import type { Symbols } from '../symbols';
import type { Node } from '../syntax';
import { predicate, type Run } from '../values';
import { TokenRange } from './token-range';

/** Agreement in some attributes. A `model` is the reading whose values the others must share. */
export class Agreement {
  private readonly symbols: Symbols;
  private readonly named: Run<Bits>;
  /** The values that are allowed. */
  private readonly mask: Bits;
  /** All values of the attributes concerned. */
  private readonly span: Bits;
  private attributes = 0;
  /** JOSKIPI says how many of the attributes must agree. */
  private readonly count: number | undefined;

  constructor(compiler: Compiler, named: Node, count?: Node) {
    this.symbols = compiler.symbols;
    this.named = compiler.as('symbols', named);
    this.count = count && compiler.integer(count);
    this.mask = this.symbols.empty();
    this.span = this.symbols.empty();
  }

  /** Evaluates the attributes, which may be an expression. Call it before the other methods. */
  prepare(sentence: RuleSentence, at: number): void {
    const named = this.named(sentence, at);
    if (isSubset(named, this.mask) && isSubset(this.mask, named)) return;
    clear(this.mask);
    const concerned = [this.symbols.classes, ...this.symbols.attributes].filter((values) =>
      overlap(values, named),
    );
    concerned.reduce(addBits, clear(this.span));
    this.attributes = concerned.length;
    // This comes last, since the time limit may cut the work off anywhere.
    addBits(this.mask, named);
  }

  /** Whether a reading has all the values of the model. */
  matches(model: Bits, reading: Bits): boolean {
    return countShared(model, reading, this.mask) >= (this.count ?? this.attributes);
  }

  /** Whether a reading has no value other than the model's. */
  allows(model: Bits, reading: Bits): boolean {
    for (let word = 0; word < model.length; word++)
      if ((reading[word] & this.span[word] & ~model[word]) !== 0) return false;
    return true;
  }

  holdsAt(model: Bits, sentence: RuleSentence, position: number, weakly: boolean): boolean {
    if (!weakly && !this.matches(model, sentence.symbolsAt(position))) return false;
    for (const live of sentence.live(position)) {
      const reading = sentence.symbolsOf(live);
      if (weakly ? this.allows(model, reading) : this.matches(model, reading)) return true;
    }
    return false;
  }

  /** The ends must match the model. If `weakly`, the tokens between need only allow it. */
  holdsOver(model: Bits, sentence: RuleSentence, { first, last }: TokenRange, weakly: boolean): boolean {
    if (!this.holdsAt(model, sentence, last, false)) return false;
    for (let position = first + 1; position < last; position++)
      if (!this.holdsAt(model, sentence, position, weakly)) return false;
    return true;
  }
}

function overRange(weakly: boolean): Builtin {
  return {
    takes: [3, 4],
    compile(compiler, args) {
      const tokens = new TokenRange(compiler, args[0], args[1]);
      // JOSKIPI ignores the count of `agr`.
      const agreement = new Agreement(compiler, args[2], weakly ? args[3] : undefined);
      return predicate((sentence, at) => {
        if (!tokens.holdsTokens(sentence, at)) return false;
        agreement.prepare(sentence, at);
        for (const live of sentence.live(tokens.first))
          if (agreement.holdsOver(sentence.symbolsOf(live), sentence, tokens, weakly)) return true;
        return false;
      });
    },
  };
}

export const AGREEMENT: Record<string, Builtin> = {
  agr: overRange(false),
  wagr: overRange(true),
  agrpp: {
    takes: [3, 4],
    compile(compiler, args) {
      const [left, right] = [compiler.as('position', args[0]), compiler.as('position', args[1])];
      const agreement = new Agreement(compiler, args[2], args[3]);
      return predicate((sentence, at) => {
        const one = left(sentence, at);
        const other = right(sentence, at);
        if (!sentence.has(one) || !sentence.has(other)) return false;
        agreement.prepare(sentence, at);
        for (const live of sentence.live(one))
          if (agreement.holdsAt(sentence.symbolsOf(live), sentence, other, false)) return true;
        return false;
      });
    },
  },
  agrflt: {
    takes: [4, 5],
    compile(compiler, args) {
      const tokens = new TokenRange(compiler, args[0], args[1]);
      const agreement = new Agreement(compiler, args[2], args.length > 4 ? args[3] : undefined);
      const [mask, result] = [compiler.as('symbols', args[args.length - 1]), compiler.symbols.empty()];
      const run: Run<Bits> = (sentence, at) => {
        clear(result);
        if (!tokens.holdsTokens(sentence, at)) return result;
        agreement.prepare(sentence, at);
        for (const live of sentence.live(tokens.first)) {
          const model = sentence.symbolsOf(live);
          if (agreement.holdsOver(model, sentence, tokens, true)) addBits(result, model);
        }
        return intersect(result, result, mask(sentence, at));
      };
      return { type: 'symbols', run };
    },
  },
};
