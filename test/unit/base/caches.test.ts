import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sortNearlySorted } from '../../../server/src/base/collections';
import { keysOf, PackedTable, packTable } from '../../../server/src/base/packed-table';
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

test('a packed table gives back any key, and nothing for another', () => {
  const keys = [
    '',
    'żółw',
    'a\nb',
    'a\0b',
    '"\\',
    '😀',
    '\ud83d',
    ...Array.from({ length: 500 }, (_, at) => `k${at}`),
  ];
  const packed = packTable(new Map(keys.map((key) => [key, [key, key.length]])));
  const table = new PackedTable(packed);
  for (const key of keys)
    assert.deepEqual([table.get(key), table.get(`${key}?`)], [[key, key.length], undefined]);
  assert.deepEqual(keysOf(packed), keys.toSorted());
});
