import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Edge } from '../../../server/src/corpus/token';
import { automatonOf } from '../../../server/src/operations/query/automaton';
import { Matcher, outermost, tokensIn, UNMARKED } from '../../../server/src/operations/query/matcher';
import { parseQuery } from '../../../server/src/operations/query/parser';
import type { Pattern } from '../../../server/src/operations/query/syntax';

/** A token is a number, and passes the tests whose bits it has. */
const { pattern } = fc.letrec<{ pattern: Pattern }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constant('token' as const), test: fc.nat(2), marked: fc.boolean() }),
    fc.record({
      kind: fc.constantFrom('sequence' as const, 'choice' as const),
      parts: fc.array(tie('pattern'), { minLength: 1, maxLength: 3 }),
    }),
    fc
      .tuple(tie('pattern'), fc.nat(2), fc.constantFrom(0, 1, 2, Infinity))
      .map(([part, least, more]) => ({ kind: 'repeat' as const, part, least, most: least + more })),
  ),
}));

interface Way {
  readonly node: number;
  readonly path: readonly number[];
  readonly marked: number;
}

/** Tries every way through the pattern. */
function naiveMatcher(tokens: readonly number[], edges: readonly Edge[]) {
  const distinct = (ways: Way[]) => [...new Map(ways.map((way) => [JSON.stringify(way), way])).values()];
  function after(part: Pattern, ways: Way[]): Way[] {
    if (part.kind === 'repeat') {
      const ends: Way[] = [];
      for (let times = 0; times <= Math.min(part.most, part.least + tokens.length); times++) {
        if (times >= part.least) ends.push(...ways);
        ways = after(part.part, ways);
      }
      return distinct(ends);
    }
    if (part.kind === 'token') {
      return ways.flatMap(({ node, path, marked }) =>
        edges.flatMap(({ from, to }, token) =>
          from === node && tokens[token] & (1 << part.test)
            ? { node: to, path: [...path, token], marked: Math.min(marked, part.marked ? token : Infinity) }
            : [],
        ),
      );
    }
    assert.ok('parts' in part);
    if (part.kind === 'choice') return distinct(part.parts.flatMap((one) => after(one, ways)));
    return part.parts.reduce((reached, one) => after(one, reached), ways);
  }
  /** The best first. */
  return (whole: Pattern, token: number) =>
    after(whole, [{ node: edges[token].from, path: [], marked: Infinity }])
      .filter(({ path }) => path[0] === token)
      .sort((a, b) => b.node - a.node || a.marked - b.marked || 0);
}

function check(whole: Pattern, tokens: readonly number[], lattice?: readonly Edge[]) {
  const edges = lattice ?? tokens.map((_, from) => ({ from, to: from + 1 }));
  const waysFrom = naiveMatcher(tokens, edges);
  const passes = (bit: number, token: number) => (tokens[token] & (1 << bit)) > 0;
  const matches = outermost(
    new Matcher(automatonOf(whole)).longest(0, tokens.length, passes, lattice),
    lattice !== undefined,
  );
  const earlier: Way[] = [];
  for (const token of tokens.keys()) {
    const ways = waysFrom(whole, token);
    const match = matches.find(({ first }) => first === token);
    const isWanted =
      ways.length > 0 && !earlier.some(({ path, node }) => path.includes(token) && node >= ways[0].node);
    assert.equal(match !== undefined, isWanted);
    if (!match) continue;
    const [{ node, marked }] = ways;
    assert.equal(match.marked, marked === Infinity ? UNMARKED : marked);
    assert.ok(ways.some((way) => way.node === node && way.path.join() === tokensIn(match).join()));
    earlier.push({ node, marked, path: tokensIn(match) });
  }
}

test('the matcher agrees with one that tries every way', () => {
  fc.assert(
    fc.property(pattern, fc.array(fc.nat(7), { maxLength: 7 }), (whole, tokens) => check(whole, tokens)),
    { seed: 7, numRuns: 1000 },
  );
});

test('and so it does in a lattice', () => {
  const steps = fc.array(
    fc.record({ from: fc.nat(3), span: fc.integer({ min: 1, max: 2 }), token: fc.nat(7) }),
    {
      maxLength: 7,
    },
  );
  fc.assert(
    fc.property(pattern, steps, (whole, unsorted) => {
      const sorted = unsorted.toSorted((a, b) => a.from - b.from);
      const edges = sorted.map(({ from, span }) => ({ from, to: from + span }));
      check(
        whole,
        sorted.map(({ token }) => token),
        edges,
      );
    }),
    { seed: 7, numRuns: 500 },
  );
});

test('the work on a long sentence is linear, whatever the pattern', () => {
  const length = 100_000;
  for (const [written, hits] of [
    ['(([]*)*)+ x', 0],
    ['x ([]+)* []', 0],
    ['([] | [] [])+', 1],
  ] as const) {
    const query = parseQuery(written);
    let steps = 0;
    // Only `[]` passes: no token is `x`, alone or as a multiword token.
    const passes = (test: number) => ++steps > 0 && query.tests[test].kind === 'and';
    assert.equal(
      outermost(new Matcher(automatonOf(query.pattern)).longest(0, length, passes), false).length,
      hits,
    );
    assert.ok(steps <= 10 * length, written);
  }
});
