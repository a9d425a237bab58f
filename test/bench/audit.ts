import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { percent } from '../../common/numbers';
import { getOrAdd } from '../../server/src/base/collections';
import { formatNamed } from '../../server/src/corpus/formats';
import type { Reading, Sentence } from '../../server/src/corpus/token';
import { seededRandom, shuffled } from '../../server/src/learners/random';
import type { AuditFinding } from '../../server/src/lsp/messages';
import { cost, disamb, SCRATCH, sentencesOf } from './measure';

const PLANTED_SHARE = 0.02;
const SEED = 1;

/** Takes each use of the form with another tag, and gives the readings to draw the wrong one from. */
type Planting = (others: Reading[], right: Reading) => Reading[];

const PLANTINGS: Record<string, Planting> = {
  'any other tag of the form': (others, right) =>
    [...new Set(others.map(({ tag }) => tag))].map((tag) => ({ ...right, tag })),
  'another reading, as often as the form has it': (others) => others,
};

/** Writes the test sentences with errors, and gives the sentence and the token of each. */
function plant(path: string, test: readonly Sentence[], uses: Map<string, Reading[]>, planting: Planting) {
  const random = seededRandom(SEED);
  const sentences = test.map((sentence) => ({ ...sentence, tokens: [...sentence.tokens] }));
  const places = sentences.flatMap(({ tokens }, sentence) => tokens.map((_, token) => [sentence, token]));
  const planted = new Set<string>();
  for (const [sentence, index] of shuffled(places, random)) {
    if (planted.size === Math.round(PLANTED_SHARE * places.length)) break;
    const { tokens } = sentences[sentence];
    const { form, spaceBefore, readings } = tokens[index];
    const others = (uses.get(form) ?? []).filter(({ tag }) => tag !== readings[0].tag);
    const wrong = planting(others, readings[0]);
    if (wrong.length === 0) continue;
    tokens[index] = { form, spaceBefore, readings: [wrong[Math.floor(random() * wrong.length)]] };
    planted.add(`${sentence + 1} ${index + 1}`);
  }
  const writer = formatNamed('xces').writer();
  writeFileSync(path, sentences.map((sentence) => writer.sentence(sentence)).join('') + writer.end());
  return planted;
}

export function auditPlanted(training: readonly Sentence[], test: readonly Sentence[]) {
  const uses = new Map<string, Reading[]>();
  for (const { form, readings } of training.flatMap(({ tokens }) => tokens))
    getOrAdd(uses, form, () => []).push(readings[0]);
  for (const [name, planting] of Object.entries(PLANTINGS)) {
    const planted = plant(join(SCRATCH, 'planted.xml'), test, uses, planting);
    const run = disamb('audit', 'planted.xml', '-m', 'starter', '--json', '--limit', String(planted.size));
    const top = JSON.parse(readFileSync(join(SCRATCH, 'stdout'), 'utf8')) as AuditFinding[];
    const found = new Set(top.map(({ sentence, token }) => `${sentence} ${token}`));
    const hits = [...planted].filter((place) => found.has(place)).length;
    console.log(
      `${name}: ${hits} of the top ${planted.size} are planted, ${percent(hits / planted.size)}; ${cost(run)}`,
    );
  }
}

export async function benchAudit() {
  auditPlanted(await sentencesOf('nkjp-train'), await sentencesOf('nkjp-dev'));
}
