import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { accuracyLines } from '../../server/src/cli/accuracy-table';
import { paragraphs } from '../../server/src/cli/table';
import type { AccuracyReport } from '../../server/src/metrics/accuracy-report';
import { corpus, cost, disamb, SCRATCH } from './measure';

function test(name: string, ...model: string[]) {
  disamb('eval', 'pud-second.conllu', '--json', ...model);
  const report = JSON.parse(readFileSync(join(SCRATCH, 'stdout'), 'utf8')) as AccuracyReport;
  console.log(`${name}. On the second half:\n${paragraphs(accuracyLines(report))}`);
}

function trainAndTest(name: string, ...options: string[]) {
  const spent = disamb('train', 'pud-first.conllu', '-o', 'pud.model', ...options);
  test(`${name} the first half of pl_pud-ud-test: ${cost(spent)}`, '-m', 'pud.model');
}

export function benchAdapting() {
  const sentences = gunzipSync(readFileSync(corpus('pl_pud-ud-test')))
    .toString()
    .split(/(?<=\n\n)/);
  const half = Math.floor(sentences.length / 2);
  writeFileSync(join(SCRATCH, 'pud-first.conllu'), sentences.slice(0, half).join(''));
  writeFileSync(join(SCRATCH, 'pud-second.conllu'), sentences.slice(half).join(''));
  test('The starter model');
  trainAndTest('A new model from', '--preset', 'best');
  trainAndTest('The starter adapted to', '--base', 'starter');
}
