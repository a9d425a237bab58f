import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { argMax, sum } from '../../../server/src/base/collections';
import type { Tagger } from '../../../server/src/taggers/tagger';
import { voterNamed, VOTERS } from '../../../server/src/voters';
import { VoterComparison } from '../../../server/src/voters/comparison';
import { Ensemble } from '../../../server/src/voters/ensemble';
import { hitsOf, tuningTable } from '../../../server/src/voters/tuning-table';
import { assertClose } from '../../support/numbers';
import { sentenceOf } from '../taggers/counting-taggers';
import { contextOf, letterOf, tokenOf, tokensOf, voterOf } from './support';

function combined(name: string, memberScores: number[][]) {
  return voterOf(name, contextOf([], memberScores.length))({ ...tokenOf('AA'), memberScores }).probabilities;
}

test('geometric-mean: the roots of 0.9 * 0.5 and 0.1 * 0.5 are as 3 to 1', () => {
  const memberScores = [
    [0.9, 0.1],
    [0.5, 0.5],
  ];
  assertClose(combined('geometric-mean', memberScores), [0.75, 0.25]);
});

test('product, mean and winner', () => {
  const memberScores = [
    [0.8, 0.2],
    [0.4, 0.6],
  ];
  assertClose(combined('product', memberScores), [8 / 11, 3 / 11]);
  assertClose(combined('mean', memberScores), [0.6, 0.4]);
  assertClose(combined('winner', memberScores), [0.8, 0.2]);
});

describe('stack', () => {
  test('is the geometric mean until it has learned otherwise', () => {
    const memberScores = [
      [0.9, 0.1],
      [0.5, 0.5],
    ];
    assertClose(combined('stack', memberScores), [0.75, 0.25], 1e-4);
  });

  test('learns to follow one reliable member against two others, as often as it was right', () => {
    const heldOut = tokensOf(['900 x ABB>A', '100 x ABB>B', '1000 x AAA>A']);
    const { winner, probabilities } = voterOf('stack', contextOf([], 3), heldOut)(tokenOf('CBB'));
    assert.equal(winner, 'C');
    assertClose([probabilities[2]], [0.9], 0.04);
  });

  test('learns to trust one member on known words and another on unknown ones', () => {
    const asUnknown = <Token extends ReturnType<typeof tokenOf>>(token: Token) => ({
      ...token,
      word: { ...token.word, unknown: true },
    });
    const heldOut = [...tokensOf(['200 x AB>A']), ...tokensOf(['200 x AB>B']).map(asUnknown)];
    const vote = voterOf('stack', contextOf([], 2), heldOut);
    assert.deepEqual([vote(tokenOf('CB')).winner, vote(asUnknown(tokenOf('CB'))).winner], ['C', 'B']);
  });
});

describe('votes as probabilities', () => {
  test('two doubtful members outvote a sure one', () => {
    const memberScores = [
      [0.5, 0.4, 0.1],
      [0.5, 0.4, 0.1],
      [0, 1, 0],
    ];
    assert.equal(argMax(combined('majority', memberScores)), 0);
  });

  test('say how often such a vote was right on held-out tokens', () => {
    const heldOut = tokensOf(['950 x AAA>A', '50 x AAA>B', '600 x AAB>A', '380 x AAB>B', '20 x AAB>C']);
    const vote = voterOf('majority', contextOf([], 3), heldOut);
    assertClose(
      [vote(tokenOf('AAA')).probabilities[0], vote(tokenOf('AAB')).probabilities[0]],
      [0.95, 0.6],
      0.04,
    );
  });

  test('tell a sure unanimous vote from a doubtful one', () => {
    const vote = voterOf('majority', contextOf([], 3));
    assertClose(
      [0.5, 0.98].map((confidence) => vote(tokenOf('AAA', 'x', confidence)).probabilities[0]),
      [0.5, 0.98],
    );
  });

  test('make room for a winner that is no candidate', () => {
    const { winner, probabilities, events } = voterOf('tag-pair', contextOf(['5 x AB>D'], 2))(tokenOf('AB'));
    assert.deepEqual([winner, probabilities.length, argMax(probabilities)], ['D', 4, 3]);
    assert.deepEqual(events, ['outsideProposed', 'outsideWon', 'unlistedWon']);
  });

  test('sum to 1 for every voter, and a comparison gives the choices that they would make alone', () => {
    const proposals = fc.string({ unit: fc.constantFrom(...'ABC'), minLength: 3, maxLength: 3 });
    const line = fc
      .tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom('x', 'y'), proposals, fc.constantFrom(...'ABCD'))
      .map(([count, form, proposed, gold]) => `${count} ${form} ${proposed}>${gold}`);
    fc.assert(
      fc.property(fc.array(line, { minLength: 1, maxLength: 12 }), proposals, (lines, proposed) => {
        const [context, token] = [contextOf(lines, 3), tokenOf(proposed)];
        const own = { name: 'none', vote: () => ({ probabilities: [] }) };
        const choices = new VoterComparison(own, context).choices(token.memberScores, token.word);
        for (const { name } of VOTERS) {
          const { probabilities, winner } = voterOf(name, context, tokensOf(lines))(token);
          assertClose([sum(probabilities)], [1]);
          assert.ok(probabilities.every((probability) => probability > 0));
          const choice = choices.find(({ voter }) => voter === name);
          assert.equal(choice && letterOf(choice.tag), name === 'stack' ? undefined : winner);
        }
      }),
      { seed: 6, numRuns: 40 },
    );
  });
});

test('where two tags are right, the tuning table credits a member that names the second', () => {
  const [token] = tokensOf(['1 x BC>A']);
  const gold = token.word.candidates.slice(0, 2).map(({ tag }) => tag);
  assert.deepEqual(hitsOf(tuningTable([{ ...token, gold }], 2)), [1, 0]);
});

test('an ensemble passes constraints to its members, and votes on their scores', () => {
  const { words, gold } = sentenceOf('x/adv*,qub');
  const member = (share: number): Tagger => ({
    score: (_, constraints) => [constraints === gold ? [share, 1 - share] : [0.5, 0.5]],
  });
  const ensemble = new Ensemble([member(0.9), member(0.7)], voterNamed('mean').load(null, contextOf([], 2)));
  assertClose(ensemble.score(words, gold)[0], [0.8, 0.2]);
});
