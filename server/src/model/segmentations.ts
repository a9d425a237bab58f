import { addTo, getOrAdd, groupBy } from '../base/collections';
import type { Edge } from '../corpus/token';
import { BOUNDARY, type TagSequence } from '../morphology/tag-sequence';
import type { Word } from '../morphology/word';

/** The log weight of the paths from one end of the sentence, by the state of the token where they stop. */
type Message = Map<number, number>;

/** What an edge costs that a choice has ruled out. Not infinity, so that a path through it can still be found. */
const RULED_OUT = -1000;

function logSum(first: number, second: number): number {
  return first === -Infinity
    ? second
    : Math.max(first, second) + Math.log1p(Math.exp(-Math.abs(first - second)));
}

/** Ranks the competing segmentations of a sentence, by forward-backward over its edges. */
export class Segmentations {
  /** [token] the probability that the path runs through it. */
  readonly probabilities: readonly number[];
  private readonly leaving: Map<number, number[]>;
  private readonly entering: Map<number, number[]>;
  private readonly first: number;

  /** The edges into a node come before those out of it. */
  constructor(
    private readonly edges: readonly Edge[],
    words: readonly Word[],
    sequence: TagSequence,
    ruledOut: readonly boolean[] = [],
  ) {
    this.leaving = groupBy(edges.keys(), (index) => edges[index].from);
    this.entering = groupBy(edges.keys(), (index) => edges[index].to);
    this.first = edges.reduce((lowest, { from }) => Math.min(lowest, from), Infinity);
    const last = edges.reduce((highest, { to }) => Math.max(highest, to), 0);
    const emissions = words.map(
      (word, index): Message =>
        new Map(
          [...sequence.emissions(word)].map(([state, weight]) => [
            state,
            Math.log(weight) + (ruledOut[index] ? RULED_OUT : 0),
          ]),
        ),
    );

    /** Gives [token] what reaches each of its states from one end, before its own emission. */
    const sweep = (order: readonly number[], start: number, forwards: boolean): Message[] => {
      const atNode = new Map([[start, new Map([[BOUNDARY, 0]])]]);
      const reaching: Message[] = [];
      for (const index of order) {
        const { from, to } = edges[index];
        const before = atNode.get(forwards ? from : to) ?? new Map([[BOUNDARY, 2 * RULED_OUT]]);
        const after = getOrAdd(atNode, forwards ? to : from, (): Message => new Map());
        reaching[index] = new Map();
        for (const [state, emission] of emissions[index]) {
          let weight = -Infinity;
          for (const [other, sofar] of before)
            weight = logSum(
              weight,
              sofar + Math.log(forwards ? sequence.lift(other, state) : sequence.lift(state, other)),
            );
          reaching[index].set(state, weight);
          after.set(state, logSum(after.get(state) ?? -Infinity, weight + emission));
        }
      }
      return reaching;
    };
    const backward = sweep([...edges.keys()].reverse(), last, false);
    const through = sweep([...edges.keys()], this.first, true).map((forward, index) => {
      const message = new Map(forward);
      for (const [state, emission] of emissions[index])
        addTo(message, state, emission + (backward[index].get(state) ?? 0));
      return [...message.values()].reduce(logSum, -Infinity);
    });
    const total = (this.leaving.get(this.first) ?? [])
      .map((index) => through[index])
      .reduce(logSum, -Infinity);
    this.probabilities = through.map((weight) => Math.min(Math.exp(weight - total), 1));
  }

  /** The likeliest edge out of each node in turn, from the first node or for `steps` edges after a token. */
  pathOnwards(after?: number, steps = Infinity): number[] {
    return this.follow(after === undefined ? this.first : this.edges[after].to, this.leaving, 'to', steps);
  }

  /** The likeliest `steps` edges before a token, in the order of the text. */
  pathUpTo(before: number, steps: number): number[] {
    return this.follow(this.edges[before].from, this.entering, 'from', steps).reverse();
  }

  private follow(
    node: number,
    options: ReadonlyMap<number, number[]>,
    end: keyof Edge,
    steps: number,
  ): number[] {
    const path: number[] = [];
    for (let next = options.get(node); next && path.length < steps;) {
      const best = next.reduce((leader, index) =>
        this.probabilities[index] > this.probabilities[leader] ? index : leader,
      );
      path.push(best);
      next = options.get(this.edges[best][end]);
    }
    return path;
  }
}
