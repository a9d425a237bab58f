import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { highlight, piecesIn } from './highlight';

const CASES = [
  [
    'a probability of 1 as the choice',
    '0|1|a|a:c|qub:wok|||1.000||eos|',
    'form(a) lemma(a:c) class(qub) value(wok) chosen(1.000)',
  ],
  [
    'only the twelfth column, where there is one',
    '0|1|a|a|qub|||1.0000||||disamb',
    'form(a) lemma(a) class(qub) chosen(disamb)',
  ],
  ['no choice in a rejected row', '0|1|1.000|disamb|ign|||0.000|||', 'form(1.000) lemma(disamb) class(ign)'],
  [
    "PolEval's choice",
    '3|4|#|#|interp|nps|disamb_manual',
    'form(#) lemma(#) class(interp) chosen(disamb_manual)',
  ],
  ['a row that is half typed', '0|1|b m', 'form(b m)'],
];

describe('the dag grammar marks', () => {
  for (const [name, row, expected] of CASES) {
    it(name, async () => assert.equal(await highlight('dag', row.replaceAll('|', '\t')), expected));
  }

  it('the line of dates', async () => {
    assert.deepEqual(await piecesIn('comment', 'dag', '#1887\n0\t1\t#\t#\tinterp'), ['#1887']);
  });
});
