import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addTo } from '../../../server/src/base/collections';
import { CountTable } from '../../../server/src/learners/count-table';

test('counts as a map does, through growth and a copy of its data', () => {
  const table = new CountTable();
  const expected = new Map<string, number>();
  for (let step = 0; step < 3000; step++) {
    const [context, label] = [((step * step) % 211) - 5, step % 4];
    table.add(context, label, step % 3);
    addTo(expected, `${context} ${label}`, step % 3);
  }
  const copy = new CountTable(table.data.slice());
  assert.equal(copy.size, expected.size);
  for (let context = -10; context < 220; context++) {
    for (let label = 0; label < 5; label++)
      assert.equal(copy.get(context, label), expected.get(`${context} ${label}`) ?? 0);
  }
});
