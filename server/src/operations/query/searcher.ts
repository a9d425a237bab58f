import type { TimeSlicer } from '../../tasks/time-slicer';
import { automatonOf } from './automaton';
import { Comparer } from './comparer';
import { grown, type IndexedText } from './indexed-text';
import { longestOfBoth, Matcher, outermost, type Match, type Passes, type Thread } from './matcher';
import type { Probabilities } from './probabilities';
import type { TagScheme } from './schemes';
import type { Comparison, Condition, Inequality, Query } from './syntax';
import { Variables, type Binding } from './variables';
import { Part, type Vocabulary } from './vocabulary';

/** The matches in one text, in its order. */
export interface Found {
  readonly text: IndexedText;
  readonly scheme: TagScheme;
  readonly matches: readonly Match[];
  /** Whether the query has `^`. */
  readonly aligns: boolean;
  readonly probabilities?: Probabilities;
}

/** With no probability, or no binding, it says whether the token might pass. `space` is 1 after a space. */
type TokenTest = (type: number, space: number, probability?: number, binding?: Binding) => boolean;

const INEQUALITIES: Record<Inequality, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const [UNKNOWN, FAILS, PASSES] = [0, 1, 2];

/** Runs a query on texts that share a vocabulary, which may grow between them. */
export class Searcher {
  private readonly comparers: Comparer[] = [];
  private readonly tests: readonly TokenTest[];
  /** [test][2 * type + space] */
  private outcomes: Uint8Array[];
  private readonly matcher: Matcher;
  private readonly variables: Variables;

  constructor(
    private readonly query: Query,
    readonly vocabulary: Vocabulary,
    private readonly scheme: TagScheme,
  ) {
    this.variables = new Variables(query.agreements, vocabulary, scheme);
    this.tests = query.tests.map((condition) => this.compile(condition, true));
    this.outcomes = query.tests.map(() => new Uint8Array());
    this.matcher = new Matcher(automatonOf(query.pattern));
  }

  /** `probabilities` are for a query that asks about them. Only a sentence that might match is predicted. */
  async search(
    text: IndexedText,
    slicer: TimeSlicer,
    probabilities?: Probabilities,
    report?: (fraction: number) => void,
  ): Promise<Found> {
    for (const comparer of this.comparers) await comparer.catchUp(slicer);
    const outcomes = (this.outcomes = this.outcomes.map((known) => grown(known, 2 * this.vocabulary.size)));
    const { tests } = this;
    const { types, spaces } = text;
    const mightPass: Passes = (test, token) => {
      const at = 2 * types[token] + spaces[token];
      if (outcomes[test][at] === UNKNOWN)
        outcomes[test][at] = tests[test](types[token], spaces[token]) ? PASSES : FAILS;
      return outcomes[test][at] === PASSES;
    };

    const matches: Match[] = [];
    for (let sentence = 0; sentence < text.sentences; sentence++) {
      let found: readonly Thread[] = this.longestIn(text, sentence, mightPass);
      if (found.length > 0 && (probabilities || this.query.agreements.length > 0)) {
        const [own, start] = [probabilities?.of(sentence), text.starts[sentence]];
        found = [];
        for (const binding of this.variables.bindingsFor([
          ...types.subarray(start, text.starts[sentence + 1]),
        ])) {
          const passes: Passes = (test, token) =>
            mightPass(test, token) && tests[test](types[token], spaces[token], own?.[token - start], binding);
          found = longestOfBoth(found, this.longestIn(text, sentence, passes));
          if (slicer.isDue) await slicer.rest();
        }
      }
      for (const match of outermost(found, text.lattices.has(sentence))) matches.push(match);
      if (!slicer.isDue) continue;
      report?.(sentence / text.sentences);
      await slicer.rest();
    }
    return { text, scheme: this.scheme, matches, aligns: this.query.aligns, probabilities };
  }

  private longestIn({ starts, lattices }: IndexedText, sentence: number, passes: Passes): Thread[] {
    const [from, to, lattice] = [starts[sentence], starts[sentence + 1], lattices.get(sentence)];
    if (!lattice) return this.matcher.longest(from, to, passes);
    const { edges, ruledOut } = lattice;
    const onPath: Passes = (test, token) =>
      !ruledOut[token - from] && passes(test, token) && !isAlsoWhole(test, token);
    // A word that is there both whole and cut is one hit.
    const isAlsoWhole: Passes = (test, token) => {
      const whole = this.query.wholeWords.get(test);
      const node = edges[token - from].from;
      return whole !== undefined && edges.some((edge, at) => edge.from === node && onPath(whole, from + at));
    };
    return this.matcher.longest(from, to, onPath, edges);
  }

  private comparerOf(comparison: Comparison): Comparer {
    const comparer = new Comparer(comparison, this.vocabulary, this.scheme);
    this.comparers.push(comparer);
    return comparer;
  }

  /** `favourable` is the outcome that helps the token pass, which what is not known yet is taken to give. */
  private compile(condition: Condition, favourable: boolean): TokenTest {
    switch (condition.kind) {
      case 'decided':
        return (type) => this.vocabulary.isDecided[type];
      case 'space':
        return (_, space) => space === 1;
      case 'probability': {
        const holds = INEQUALITIES[condition.operator];
        return (_type, _space, probability) =>
          probability === undefined ? favourable : holds(probability, condition.bound);
      }
      case 'agreement':
        return (type, _space, _probability, binding) => {
          const values = this.variables.valuesFor(condition, type);
          const value = binding?.get(condition.variable.text);
          return value === undefined ? favourable && values.length > 0 : values.includes(value);
        };
      case 'comparison': {
        const comparer = this.comparerOf(condition);
        return (type) => comparer.holds(type);
      }
      case 'multiword': {
        const comparer = this.comparerOf(condition.form);
        return (type) => comparer.startsMultiword(type);
      }
      case 'later-word':
        return (type) => this.vocabulary.partOf[type] === Part[condition.part];
      case 'not': {
        const operand = this.compile(condition.operand, !favourable);
        return (...token) => !operand(...token);
      }
      default: {
        const operands = condition.operands.map((operand) => this.compile(operand, favourable));
        if (operands.length === 1) return operands[0];
        return condition.kind === 'and'
          ? (...token) => operands.every((operand) => operand(...token))
          : (...token) => operands.some((operand) => operand(...token));
      }
    }
  }
}
