import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readingsAfterFix } from '../../../server/src/operations/audit/fix';
import type { TokenFix } from '../../../server/src/operations/audit/views';

/** A reading is `lemma tag`, with a star if it is chosen. */
function parse(written: string) {
  const [lemma, tag, star] = written.split(' ');
  return { lemma, tag, chosen: star === '*' };
}

function after(readings: string[], fix: TokenFix) {
  return readingsAfterFix(readings.map(parse), fix).map(
    ({ lemma, tag, chosen }) => `${lemma} ${tag}${chosen ? ' *' : ''}`,
  );
}

test('the usual list replaces the odd one, but never a choice', () => {
  const usual = { kind: 'list', readings: ['a n:sg.pl', 'b v'].map(parse) } as const;
  assert.deepEqual(after(['c q *', 'd q', 'b v', 'a n:sg.du'], usual), ['c q *', 'b v', 'a n:sg', 'a n:pl']);
});

test('a lemma is changed in place, unless the other is listed too', () => {
  const fix = { kind: 'replace', old: parse('a n'), reading: parse('b n') } as const;
  assert.deepEqual(after(['a n *', 'a v'], fix), ['b n *', 'a v']);
  assert.deepEqual(after(['a n *', 'b n'], fix), ['a n', 'b n *']);
});

test('a fixed tag merges with its twin', () => {
  const fix = { kind: 'replace', old: parse('a nn'), reading: parse('a n') } as const;
  assert.deepEqual(after(['a nn *', 'a n'], fix), ['a n *']);
});
