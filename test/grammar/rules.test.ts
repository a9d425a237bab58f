import assert from 'node:assert/strict';
import { test } from 'node:test';
import { piecesIn } from './highlight';

const TEXT = 'rule("a // b", /* c */ delete(in(cas[$-1V], {nom}))) // d\n!Near';

for (const [scope, pieces] of Object.entries({
  keyword: ['rule', 'delete'],
  string: ['"a // b"'],
  comment: ['/*', ' c ', '*/', '// d'],
  support: ['in', 'cas'],
  variable: ['$-1V', 'nom'],
  entity: ['!Near'],
})) {
  test(`the rules grammar marks each ${scope}`, async () =>
    assert.deepEqual(await piecesIn(scope, 'rules', TEXT), pieces));
}
