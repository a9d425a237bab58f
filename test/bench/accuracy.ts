import { percent } from '../../common/numbers';
import { accuracyLines } from '../../server/src/cli/accuracy-table';
import { paragraphs } from '../../server/src/cli/table';
import type { EvaluationReport } from '../../server/src/metrics/report';
import { corpus, cost, disamb, evaluate } from './measure';

export function benchStarter() {
  const report = evaluate('nkjp-dev') as EvaluationReport;
  console.log(`The starter model on nkjp-dev, given only the forms\n${paragraphs(accuracyLines(report))}`);
  for (const { name, categories } of report.ensemble?.members ?? [])
    console.log(`${name} alone: ${percent(categories.all!.accuracy)}`);
}

/** Leaves the model in the scratch folder, under the name given. */
export function trainAndTest(model: string, training: string, test: string, ...options: string[]) {
  const spent = disamb('train', corpus(training), '-o', model, ...options);
  console.log(`train ${[training, ...options].join(' ')}: ${cost(spent)}. On ${test}:`);
  console.log(paragraphs(accuracyLines(evaluate(test, '-m', model))));
}

export function benchTraining() {
  trainAndTest('fast.model', 'nkjp-train', 'nkjp-dev', '--preset', 'fast');
}

export function benchSmallCorpora() {
  trainAndTest('pdb.model', 'pl_pdb-ud-dev', 'pl_pud-ud-test', '--taggers', 'crf');
}

export function benchOtherLanguage() {
  trainAndTest('ssj.model', 'sl_ssj-ud-dev', 'sl_ssj-ud-test');
}

export function benchFromText() {
  console.log(
    `The starter model on the plain text of nkjp-dev\n${paragraphs(accuracyLines(evaluate('nkjp-dev', '--from-text')))}`,
  );
}
