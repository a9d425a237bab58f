import type { TimeSlicer } from '../../tasks/time-slicer';
import { automatonOf } from './automaton';
import { Comparer } from './comparer';
import { grown, type IndexedText } from './indexed-text';
import { Matcher, type Match, type Passes } from './matcher';
import type { Probabilities } from './probabilities';
import type { TagScheme } from './schemes';
import type { Condition, Inequality, Query } from './syntax';
import type { Vocabulary } from './vocabulary';

/** The matches in one text, in its order. */
export interface Found {
  readonly text: IndexedText;
  readonly scheme: TagScheme;
  readonly matches: readonly Match[];
  readonly probabilities?: Probabilities;
}

/** With no probability, it says whether the token might pass. */
type TokenTest = (type: number, probability?: number) => boolean;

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
  /** [test][type] */
  private outcomes: Uint8Array[];
  private readonly matcher: Matcher;

  constructor(
    query: Query,
    readonly vocabulary: Vocabulary,
    private readonly scheme: TagScheme,
  ) {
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
    const outcomes = (this.outcomes = this.outcomes.map((known) => grown(known, this.vocabulary.size)));
    const { tests } = this;
    const { types } = text;
    const mightPass: Passes = (test, token) => {
      const type = types[token];
      if (outcomes[test][type] === UNKNOWN) outcomes[test][type] = tests[test](type) ? PASSES : FAILS;
      return outcomes[test][type] === PASSES;
    };

    const matches: Match[] = [];
    for (let sentence = 0; sentence < text.sentences; sentence++) {
      let found = this.matchesIn(text, sentence, mightPass);
      if (probabilities && found.length > 0) {
        const [own, start] = [probabilities.of(sentence), text.starts[sentence]];
        found = this.matchesIn(text, sentence, (test, token) =>
          tests[test](types[token], own[token - start]),
        );
      }
      for (const match of found) matches.push(match);
      if (!slicer.isDue) continue;
      report?.(sentence / text.sentences);
      await slicer.rest();
    }
    return { text, scheme: this.scheme, matches, probabilities };
  }

  private matchesIn({ starts, lattices }: IndexedText, sentence: number, passes: Passes): Match[] {
    const [from, to, lattice] = [starts[sentence], starts[sentence + 1], lattices.get(sentence)];
    if (!lattice) return this.matcher.find(from, to, passes);
    const onPath: Passes = (test, token) => !lattice.ruledOut[token - from] && passes(test, token);
    return this.matcher.find(from, to, onPath, lattice.edges);
  }

  /** `favourable` is the outcome that helps the token pass, which an unknown probability is taken to give. */
  private compile(condition: Condition, favourable: boolean): TokenTest {
    switch (condition.kind) {
      case 'decided':
        return (type) => this.vocabulary.isDecided[type];
      case 'probability': {
        const holds = INEQUALITIES[condition.operator];
        return (_, probability) =>
          probability === undefined ? favourable : holds(probability, condition.bound);
      }
      case 'comparison': {
        const comparer = new Comparer(condition, this.vocabulary, this.scheme);
        this.comparers.push(comparer);
        return (type) => comparer.holds(type);
      }
      case 'not': {
        const operand = this.compile(condition.operand, !favourable);
        return (type, probability) => !operand(type, probability);
      }
      default: {
        const operands = condition.operands.map((operand) => this.compile(operand, favourable));
        if (operands.length === 1) return operands[0];
        return condition.kind === 'and'
          ? (type, probability) => operands.every((operand) => operand(type, probability))
          : (type, probability) => operands.some((operand) => operand(type, probability));
      }
    }
  }
}
