import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sortNearlySorted } from '../../../server/src/base/collections';
import { TextCache } from '../../../server/src/base/text-cache';

test('a text cache tells apart keys with one hash, and starts afresh when full', () => {
  const cache = new TextCache<number>(3);
  // The last slot, so that probing wraps around.
  const hash = 7;
  const values = () => [...'abcd'].map((key) => cache.get(key, hash));
  [...'abc'].forEach((key, index) => cache.add(key, hash, index));
  assert.deepEqual(values(), [0, 1, 2, undefined]);
  cache.add('d', hash, 3);
  assert.deepEqual(values(), [undefined, undefined, undefined, 3]);
});

test('sorting a nearly sorted list keeps equal items in order', () => {
  const sorted = sortNearlySorted(['bb', 'c', 'aaa', 'aa', 'a'], (a, b) => a.length - b.length);
  assert.deepEqual(sorted, ['c', 'a', 'bb', 'aa', 'aaa']);
});
