import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { percent } from '../../common/numbers';
import { formatNamed } from '../../server/src/corpus/formats';
import { chosenOf, type Sentence } from '../../server/src/corpus/token';
import { seededRandom, shuffled } from '../../server/src/learners/random';
import type { JsonSentence } from '../../server/src/operations/rewrite/json-lines';
import { corpus, cost, disamb, SCRATCH, sentencesOf } from './measure';

/** The test text as an analyser gives it: nothing rejected, no traces, and each list in a random order. */
function undecided(sentences: readonly Sentence[]) {
  const [writer, random] = [formatNamed('cg').writer(), seededRandom(1)];
  const restored = sentences.map(({ tokens }) => ({
    startsParagraph: false,
    tokens: tokens.map((token) => ({
      ...token,
      readings: shuffled(token.readings, random).map(({ lemma, tag }) => ({ lemma, tag, chosen: false })),
    })),
  }));
  return restored.map((sentence) => writer.sentence(sentence)).join('');
}

/** Of the cohorts with several readings and one survivor, how many the model gets right in both lemma and tag. */
export function scoreOnLists(model: string, gold: readonly Sentence[]) {
  writeFileSync(join(SCRATCH, 'lists.cg'), undecided(gold));
  disamb('tag', 'lists.cg', '-m', model, '--to', 'json');
  const lines = readFileSync(join(SCRATCH, 'stdout'), 'utf8').trim().split('\n');
  const tagged = lines.flatMap((line) => (JSON.parse(line) as JsonSentence).tokens);
  const results = gold
    .flatMap(({ tokens }) => tokens)
    .flatMap((token, index) => {
      const [[survivor], [chosen]] = [chosenOf(token), chosenOf(tagged[index])];
      if (!survivor || token.readings.length < 2) return [];
      return chosen?.tag === survivor.tag && chosen.lemma === survivor.lemma;
    });
  return { right: results.filter(Boolean).length, cohorts: results.length };
}

export async function benchLists() {
  for (const preset of ['fast', 'best']) {
    const training = disamb('train', corpus('kazakh/kaz-train'), '-o', 'lists.model', '--preset', preset);
    const { right, cohorts } = scoreOnLists('lists.model', await sentencesOf('kazakh/kaz-test'));
    console.log(`${preset}: ${percent(right / cohorts)} of ${cohorts} cohorts; training ${cost(training)}`);
  }
}
