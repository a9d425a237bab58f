import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { findMisdecoding } from '../../../server/src/ide/misdecoding';

const POLISH = 'Dziś łódź płynęła cichą rzeką, a żółw spał.';

test('Polish that is read in any wrong encoding is noticed', () => {
  const saved = ['utf8', 'iso-8859-2', 'windows-1250'];
  for (const actual of saved) {
    for (const readAs of [...saved, 'windows-1252', 'latin1']) {
      const found = findMisdecoding([iconv.decode(iconv.encode(POLISH, actual), readAs)]);
      assert.equal(found !== undefined, actual !== readAs, `${actual} as ${readAs}`);
    }
  }
});

test('other languages, symbols and quoted garble are let be', () => {
  for (const text of [
    'Naša šola, Wałęsa in vaš košček.',
    'DĹŽKA Ľubica',
    '¿Qué? 5 m³ ±2',
    `${POLISH} Miloš: „byĹ‚”`,
  ])
    assert.equal(findMisdecoding([text]), undefined, text);
});
