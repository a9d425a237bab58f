import { getOrAdd } from '../../base/collections';
import type { Edge } from '../../corpus/token';
import type { Automaton } from './automaton';

export const UNMARKED = -1;

export interface Match {
  readonly first: number;
  readonly last: number;
  /** The token that the query marks, or `UNMARKED`. */
  readonly marked: number;
  /** Whether that token is only the first segment of the marked word. */
  readonly marksSegment: boolean;
  /** The last token before `^`, if there is one. */
  readonly lastLeft: number | undefined;
  /** In a lattice, the match from its second token on. Elsewhere the tokens lie side by side. */
  readonly rest: Match | undefined;
}

/** The best way to finish a match, once the token `first` is taken in this state. */
export interface Thread extends Match {
  readonly state: number;
  /** The node at which it ends. */
  readonly end: number;
}

export type Passes = (test: number, token: number) => boolean;

export function tokensIn(match: Match): number[] {
  const tokens: number[] = [];
  if (!match.rest) for (let token = match.first; token <= match.last; token++) tokens.push(token);
  else for (let step: Match | undefined = match; step; step = step.rest) tokens.push(step.first);
  return tokens;
}

/** The longer wins, and then the one with the earlier mark. Without its sign, `UNMARKED` is the latest. */
function beats(end: number, marked: number, other: Thread): boolean {
  return end > other.end || (end === other.end && marked >>> 0 < other.marked >>> 0);
}

/**
 * Finds the longest match from each token, in their order.
 * It reads a sentence once, backwards, with one thread for each state, and so never backtracks.
 */
export class Matcher {
  /** [state] where its thread is among those of the token at hand, if it has one. */
  private readonly slots: Int32Array;

  constructor(private readonly automaton: Automaton) {
    this.slots = new Int32Array(automaton.states.length);
  }

  /** Searches the sentence with the tokens from `from` up to `to`. A lattice has an edge for each of them. */
  longest(from: number, to: number, passes: Passes, edges?: readonly Edge[]): Thread[] {
    const { states, closing, closingSentence } = this.automaton;
    const firstNode = edges?.reduce((least, edge) => Math.min(least, edge.from), Infinity) ?? from;
    const lastNode = edges?.reduce((most, edge) => Math.max(most, edge.to), 0) ?? to;
    const leaving = edges && new Map<number, Thread[]>();
    const longest: Thread[] = [];
    let ahead: readonly Thread[] = [];
    let here: Thread[] = [];
    const isLattice = edges !== undefined;

    for (let token = to - 1; token >= from; token--) {
      const edge = edges?.[token - from];
      if (edge) ahead = leaving?.get(edge.to) ?? [];
      for (const next of ahead) {
        for (const state of states[next.state].before)
          if (passes(states[state].test, token)) this.offer(here, state, token, next.end, next, isLattice);
      }
      const end = edge?.to ?? token + 1;
      for (const state of end === lastNode ? closingSentence : closing)
        if (passes(states[state].test, token)) this.offer(here, state, token, end);
      if (here.length === 0 && ahead.length === 0) continue;

      let best: Thread | undefined;
      const isFirst = (edge?.from ?? token) === firstNode;
      for (const thread of here) {
        const opens = isFirst ? states[thread.state].opensSentence : states[thread.state].opens;
        if (opens && (!best || beats(thread.end, thread.marked, best))) best = thread;
      }
      if (best) longest.push(best);
      if (edge && leaving) getOrAdd(leaving, edge.from, () => []).push(...here);
      [ahead, here] = [here, []];
    }
    return longest.reverse();
  }

  private offer(
    threads: Thread[],
    state: number,
    token: number,
    end: number,
    next?: Thread,
    keepsPath = false,
  ): void {
    const own = this.automaton.states[state];
    const marked = own.marked ? token : (next?.marked ?? UNMARKED);
    const slot = this.slots[state];
    if (slot >= threads.length || threads[slot].state !== state) this.slots[state] = threads.length;
    else if (!beats(end, marked, threads[slot])) return;
    threads[this.slots[state]] = {
      state,
      end,
      first: token,
      last: next?.last ?? token,
      marked,
      marksSegment: (own.marked ? own.isSegment : next?.marksSegment) ?? false,
      lastLeft: next?.lastLeft ?? (own.isLeft ? token : undefined),
      rest: keepsPath ? next : undefined,
    };
  }
}

/** Joins what `longest` found in two searches of one sentence. */
export function longestOfBoth(some: readonly Thread[], others: readonly Thread[]): readonly Thread[] {
  if (others.length === 0) return some;
  const best = new Map(some.map((thread) => [thread.first, thread]));
  for (const thread of others) {
    const rival = best.get(thread.first);
    if (!rival || beats(thread.end, thread.marked, rival)) best.set(thread.first, thread);
  }
  return [...best.values()].sort((a, b) => a.first - b.first);
}

/** Leaves out the matches that lie inside an earlier one. */
export function outermost(threads: readonly Thread[], isLattice: boolean): Thread[] {
  if (isLattice) return outermostInLattice(threads);
  let reach = -1;
  return threads.filter(({ end }) => {
    if (end <= reach) return false;
    reach = end;
    return true;
  });
}

/** A match on another segmentation of the same stretch is not inside the earlier one. */
function outermostInLattice(threads: readonly Thread[]): Thread[] {
  const reach = new Map<number, number>();
  return threads.filter((thread) => {
    if (thread.end <= (reach.get(thread.first) ?? -1)) return false;
    for (const token of tokensIn(thread)) reach.set(token, Math.max(thread.end, reach.get(token) ?? -1));
    return true;
  });
}
