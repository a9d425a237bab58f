import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes, ProgressType } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { until } from '../../scripts/support/deadline';
import type { EvaluateResult, EvaluationReport, TrainResult } from '../../server/src/lsp/messages';
import { TOY_TEXT } from '../support/toy-corpus';
import { connect, temporaryFolder } from './support';

/** The toy corpus as XCES, a sentence to a line, with a wrong tag on every third full stop. */
const LINES = [
  '<cesAna><chunkList><chunk type="p">',
  ...TOY_TEXT.trimEnd()
    .split('\n\n')
    .map((sentence, index) => {
      const tokens = [...sentence.matchAll(/(.+)\tspace\n\t(.+)\t(.+)\tdisamb/g)].map(
        ([, form, lemma, tag]) => {
          const shifted = tag === 'interp' && index % 3 === 0 ? 'interj' : tag;
          return `<tok><orth>${form}</orth><lex disamb="1"><base>${lemma}</base><ctag>${shifted}</ctag></lex></tok>`;
        },
      );
      return `<chunk type="s">${tokens.join('')}</chunk>`;
    }),
  '</chunk></chunkList></cesAna>',
];

async function withCorpus(t: TestContext) {
  const folder = temporaryFolder(t);
  const file = join(folder, 'gold.xml');
  writeFileSync(file, LINES.join('\r\n'));
  const editor = await connect(t, { rootUri: URI.file(folder).toString() });
  const evaluate = (params: object) =>
    editor.connection.sendRequest<EvaluateResult>('disamb/evaluate', { id: 'one', files: [file], ...params });
  return { editor, folder, file, evaluate };
}

function assertPointsAtForms({ mistakes = [] }: EvaluationReport, path: string) {
  assert.ok(mistakes.length > 0);
  for (const { file, line, column, form } of mistakes)
    assert.deepEqual([file, LINES[line - 1].slice(column - 1).split('<')[0]], [path, form]);
}

test('a request with a work-done token reports its progress from beginning to end', async (t) => {
  const { editor, folder, file } = await withCorpus(t);
  const steps: { kind: string; percentage?: number; message?: string }[] = [];
  editor.connection.onProgress(new ProgressType(), 'own', (step) => steps.push(step));
  const params = { files: [file], output: join(folder, 'a.model'), taggers: ['hmm'], workDoneToken: 'own' };
  await editor.connection.sendRequest('disamb/train', params);
  await until(() => steps.at(-1)?.kind === 'end');
  assert.match(steps.map(({ kind }) => kind).join(' '), /^begin( report)+ end$/);
  assert.ok(steps.slice(0, -1).every(({ percentage }) => Number.isInteger(percentage) && percentage! <= 100));
  assert.ok(steps.some(({ message }) => / · hmm\s/.test(message ?? '')));
});

test("training ends in a report, and the project's new model is the one evaluated", async (t) => {
  const { editor, folder, file, evaluate } = await withCorpus(t);
  const output = join(folder, '.disamb', 'default.model');
  const [{ members }, { model, report, page }] = await Promise.all([
    editor.next('disamb/trainingProgress', (progress) => progress.members),
    editor.connection.sendRequest<TrainResult>('disamb/train', { files: [file], output, taggers: ['hmm'] }),
  ]);
  assert.equal(members?.[0].name, 'hmm');
  assert.deepEqual([report?.subject.kind, report?.accuracy.tag], ['held-out', model.heldOut?.tagAccuracy]);
  assert.match(page!, /default\.model/);
  assertPointsAtForms(report!, file);

  const [{ id }, result] = await Promise.all([editor.next('disamb/evaluationProgress'), evaluate({})]);
  assert.deepEqual([id, result.report.subject.name, result.report.tokens], ['one', 'default.model', 1380]);
  assertPointsAtForms(result.report, file);
});

test('what is wrong with the files comes back as warnings, or as a refusal', async (t) => {
  const { folder, file, evaluate } = await withCorpus(t);
  const empty = join(folder, 'empty.conllu');
  writeFileSync(empty, '');
  const { warnings } = await evaluate({ files: [file, empty], predicted: file });
  assert.deepEqual(warnings, [`${empty} has no sentences.`]);
  await assert.rejects(evaluate({ folds: 1 }), { code: LSPErrorCodes.RequestFailed, message: /from 2/ });
  await assert.rejects(evaluate({ folds: 2, model: 'starter' }), { message: /just one of them/ });
});

test('folds can be cancelled', async (t) => {
  const { editor, file } = await withCorpus(t);
  const source = new CancellationTokenSource();
  void editor.next('disamb/evaluationProgress').then(() => source.cancel());
  await assert.rejects(
    editor.connection.sendRequest('disamb/evaluate', { id: 'one', files: [file], folds: 100 }, source.token),
    { code: LSPErrorCodes.RequestCancelled },
  );
});
