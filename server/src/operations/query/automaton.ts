import { t } from '@vscode/l10n';
import { QueryError, type Boundary, type Pattern, type TokenPattern } from './syntax';

/** One token that a pattern spells out. Together they are its Glushkov automaton, which has no empty moves. */
export interface State extends TokenPattern {
  /** Whether it stands before `^`. */
  readonly isLeft: boolean;
  /** Whether a match can start here. */
  readonly opens: boolean;
  /** Whether it can at the start of a sentence. */
  readonly opensSentence: boolean;
  /** The states that can come just before. */
  readonly before: readonly number[];
}

export interface Automaton {
  readonly states: readonly State[];
  /** The states at which a match can end. */
  readonly closing: readonly number[];
  /** Those at which it can at the end of a sentence. */
  readonly closingSentence: readonly number[];
}

interface Fragment {
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly mayBeEmpty: boolean;
}

const EMPTY: Fragment = { first: [], last: [], mayBeEmpty: true };

/** A token or a boundary, with those that can come just before it. */
interface Position {
  readonly pattern: TokenPattern | Boundary;
  readonly isLeft: boolean;
  readonly before: Set<number>;
}

function positionsOf(whole: Pattern): Fragment & { positions: Position[] } {
  const positions: Position[] = [];

  function link(earlier: Fragment, later: Fragment): void {
    for (const state of later.first) for (const before of earlier.last) positions[state].before.add(before);
  }

  function joined(earlier: Fragment, later: Fragment): Fragment {
    link(earlier, later);
    return {
      first: earlier.mayBeEmpty ? [...earlier.first, ...later.first] : earlier.first,
      last: later.mayBeEmpty ? [...earlier.last, ...later.last] : later.last,
      mayBeEmpty: earlier.mayBeEmpty && later.mayBeEmpty,
    };
  }

  function repeated(part: Pattern, least: number, most: number, isLeft: boolean): Fragment {
    let rest = EMPTY;
    // From the last copy back, so that each optional one holds those after it.
    for (let copy = most === Infinity ? Math.max(least, 1) : most; copy > 0; copy--) {
      const fragment = build(part, isLeft);
      if (most === Infinity && rest === EMPTY) link(fragment, fragment);
      rest = joined(fragment, rest);
      if (copy > least) rest = { ...rest, mayBeEmpty: true };
    }
    return rest;
  }

  function build(pattern: Pattern, isLeft: boolean): Fragment {
    if (pattern.kind === 'repeat') return repeated(pattern.part, pattern.least, pattern.most, isLeft);
    if (!('parts' in pattern)) {
      const state = positions.push({ pattern, isLeft, before: new Set() }) - 1;
      return { first: [state], last: [state], mayBeEmpty: false };
    }
    const parts = pattern.parts.map((part) => build(part, isLeft || pattern.kind === 'left'));
    if (pattern.kind === 'sequence' || pattern.kind === 'left') return parts.reduce(joined);
    return {
      first: parts.flatMap(({ first }) => first),
      last: parts.flatMap(({ last }) => last),
      mayBeEmpty: parts.some(({ mayBeEmpty }) => mayBeEmpty),
    };
  }

  return { ...build(whole, false), positions };
}

function refuseInnerBoundaries(positions: readonly Position[]): void {
  for (const { pattern, before } of positions) {
    for (const index of before) {
      const earlier = positions[index].pattern;
      const inner = earlier.kind === 'end' ? earlier : pattern.kind === 'start' ? pattern : undefined;
      if (!inner) continue;
      throw new QueryError(
        inner,
        t('A hit across sentences is not supported, so <s> must come first and </s> last.'),
      );
    }
  }
}

/** Throws a QueryError for a boundary that could only be between two sentences. */
export function automatonOf(whole: Pattern): Automaton {
  const { positions, first, last } = positionsOf(whole);
  refuseInnerBoundaries(positions);
  const tokens = positions.flatMap(({ pattern, isLeft, before }, position) =>
    pattern.kind === 'token' ? { ...pattern, isLeft, position, before: [...before] } : [],
  );
  const stateAt = new Map(tokens.map(({ position }, state) => [position, state]));
  const statesAt = (some: readonly number[]): number[] => some.flatMap((one) => stateAt.get(one) ?? []);
  const beforeEnd = positions.flatMap(({ pattern, before }) => (pattern.kind === 'end' ? [...before] : []));
  return {
    states: tokens.map(({ kind, test, marked, isSegment = false, isLeft, position, before }) => ({
      kind,
      test,
      marked,
      isSegment,
      isLeft,
      opens: first.includes(position),
      opensSentence:
        first.includes(position) || before.some((one) => positions[one].pattern.kind === 'start'),
      before: statesAt(before),
    })),
    closing: statesAt(last),
    closingSentence: statesAt([...new Set([...last, ...beforeEnd])]),
  };
}
