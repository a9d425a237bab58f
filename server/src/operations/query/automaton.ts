import type { Pattern } from './syntax';

/** One token that a pattern spells out. Together they are its Glushkov automaton, which has no empty moves. */
export interface State {
  /** An index into the query's tests. */
  readonly test: number;
  readonly marked: boolean;
  /** Whether a match can start here. */
  readonly opens: boolean;
  /** The states that can come just before. */
  readonly before: readonly number[];
}

export interface Automaton {
  readonly states: readonly State[];
  /** The states at which a match can end. */
  readonly closing: readonly number[];
}

interface Fragment {
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly mayBeEmpty: boolean;
}

const EMPTY: Fragment = { first: [], last: [], mayBeEmpty: true };

export function automatonOf(whole: Pattern): Automaton {
  const states: { test: number; marked: boolean; before: Set<number> }[] = [];

  function link(earlier: Fragment, later: Fragment): void {
    for (const state of later.first) for (const before of earlier.last) states[state].before.add(before);
  }

  function joined(earlier: Fragment, later: Fragment): Fragment {
    link(earlier, later);
    return {
      first: earlier.mayBeEmpty ? [...earlier.first, ...later.first] : earlier.first,
      last: later.mayBeEmpty ? [...earlier.last, ...later.last] : later.last,
      mayBeEmpty: earlier.mayBeEmpty && later.mayBeEmpty,
    };
  }

  function repeated(part: Pattern, least: number, most: number): Fragment {
    let rest = EMPTY;
    // From the last copy back, so that each optional one holds those after it.
    for (let copy = most === Infinity ? Math.max(least, 1) : most; copy > 0; copy--) {
      const fragment = build(part);
      if (most === Infinity && rest === EMPTY) link(fragment, fragment);
      rest = joined(fragment, rest);
      if (copy > least) rest = { ...rest, mayBeEmpty: true };
    }
    return rest;
  }

  function build(pattern: Pattern): Fragment {
    if (pattern.kind === 'repeat') return repeated(pattern.part, pattern.least, pattern.most);
    if (pattern.kind === 'token') {
      const state = states.push({ test: pattern.test, marked: pattern.marked, before: new Set() }) - 1;
      return { first: [state], last: [state], mayBeEmpty: false };
    }
    const parts = pattern.parts.map(build);
    if (pattern.kind === 'sequence') return parts.reduce(joined);
    return {
      first: parts.flatMap(({ first }) => first),
      last: parts.flatMap(({ last }) => last),
      mayBeEmpty: parts.some(({ mayBeEmpty }) => mayBeEmpty),
    };
  }

  const { first, last } = build(whole);
  return {
    states: states.map(({ test, marked, before }, state) => ({
      test,
      marked,
      opens: first.includes(state),
      before: [...before],
    })),
    closing: last,
  };
}
