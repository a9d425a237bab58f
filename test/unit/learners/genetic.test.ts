import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sum } from '../../../server/src/base/collections';
import { geneticSearch, type GeneticSettings } from '../../../server/src/learners/genetic';
import { seededRandom } from '../../../server/src/learners/random';

function searchForOnes(settings: Partial<GeneticSettings>, asked: string[] = []) {
  return geneticSearch(
    {
      first: new Array<number>(10).fill(0),
      mutate: (bits, random) => bits.map((bit) => (random() < 0.1 ? 1 - bit : bit)),
      cross: (mother, father, random) => mother.map((bit, at) => (random() < 0.5 ? bit : father[at])),
      fitness(bits) {
        asked.push(bits.join(''));
        return sum(bits);
      },
    },
    { population: 6, generations: 60, random: seededRandom(1), ...settings },
  );
}

test('finds the best genome, evaluates none twice, and repeats itself for a seed', () => {
  const asked: string[] = [];
  const result = searchForOnes({}, asked);
  assert.deepEqual([result.firstFitness, result.fitness], [0, 10]);
  assert.deepEqual([new Set(asked).size, result.evaluated], [asked.length, asked.length]);
  assert.deepEqual(searchForOnes({}), result);
});

test('stops when the time is up, with its progress at 1', () => {
  const asked: string[] = [];
  const fractions: number[] = [];
  searchForOnes(
    { seconds: 5, clock: () => asked.length * 1000, progress: (done) => fractions.push(done) },
    asked,
  );
  assert.equal(asked.length, 5);
  assert.equal(fractions.at(-1), 1);
});
