import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { applyChanges } from '../../../server/src/ide/changes';
import { tokenAt } from '../../../server/src/ide/places';
import { sweep } from '../../../server/src/ide/sweep';
import { inSlices } from '../../../server/src/tasks/time-slicer';
import { at, never, open, plain, tableModel, textOf, UNDECIDED } from './support';

const numbered = (count: number, separator: string) =>
  Array.from({ length: count }, (_, index) => `w${index}\tspace\n${separator}`).join('');

test('an edit has only its own sentence predicted again', async () => {
  const predicted: string[][] = [];
  const { analysis, offset } = open(at(numbered(20, '\n'), 'w7'), tableModel(predicted));
  await sweep(analysis, { focus: 0, signal: never, report() {} });
  predicted.length = 0;
  analysis.update([{ start: offset, end: offset + 1, text: 'x' }]);
  await sweep(analysis, { focus: 0, signal: never, report() {} });
  assert.deepEqual(predicted, [['x7']]);
});

test('a sweep starts at the focus, reports before it is through, and stops when it is stale', async () => {
  const predicted: string[][] = [];
  const { analysis, offset } = open(at(numbered(1000, '\n'), 'w500'), tableModel(predicted));
  const controller = new AbortController();
  await assert.rejects(
    sweep(analysis, {
      focus: offset,
      signal: controller.signal,
      report: () => controller.abort(new Error('stale')),
    }),
    /stale/,
  );
  assert.deepEqual(predicted.slice(0, 3), [['w500'], ['w499'], ['w501']]);
  assert.ok(predicted.length < 300);
});

test('two works in slices let the event loop turn between any two slices', async () => {
  let turns = 0;
  const count = () => {
    turns++;
    counting = setImmediate(count);
  };
  let counting = setImmediate(count);
  const seen: number[] = [];
  const slice = () => {
    seen.push(turns);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6);
  };
  await Promise.all([1, 2].map(() => inSlices([1, 2, 3, 4], never, slice)));
  clearImmediate(counting);
  // Each starts without waiting.
  assert.equal(new Set(seen).size, seen.length - 1);
});

test('the tally follows edits and predictions as a fresh analysis does', async () => {
  const { analysis } = open(UNDECIDED.repeat(6));
  const edit = fc.tuple(fc.nat(), fc.nat(150), fc.constantFrom('', '\n', UNDECIDED));
  const property = fc.asyncProperty(edit, async ([at, length, text]) => {
    const start = at % (analysis.corpus.length + 1);
    analysis.update([{ start, end: Math.min(start + length, analysis.corpus.length), text }]);
    analysis.tally();
    const fresh = open(textOf(analysis)).analysis;
    for (const each of [analysis, fresh]) await sweep(each, { focus: 0, signal: never, report() {} });
    assert.deepEqual(analysis.tally(), fresh.tally());
    assert.deepEqual(analysis.kindsOfFindings(), fresh.kindsOfFindings());
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a huge sentence is predicted in windows, each token with its own prediction', async () => {
  const predicted: string[][] = [];
  const { analysis, offset } = open(at(numbered(5000, ''), 'w4321'), tableModel(predicted));
  assert.equal(analysis.predict(tokenAt(analysis.corpus, offset)!)?.readings[0].lemma, 'w4321');
  assert.ok(predicted.flat().length < 200);
  await sweep(analysis, { focus: offset, signal: never, report() {} });
  assert.ok(predicted.flat().length < 1.5 * 5000);
});

test('a model for another Polish tagset is mapped, with a notice, until the file fits it', () => {
  const sgjp = plain(
    'nie | space\n- nie | part | disamb\noko | space\n- oko | subst:sg:nom:n:col | disamb',
  ).repeat(20);
  const { analysis } = open(sgjp);
  assert.deepEqual([analysis.mismatch, analysis.model?.tagset.name], [undefined, 'sgjp']);
  assert.match(analysis.notice!, /SGJP/);
  applyChanges(analysis, [{ text: UNDECIDED }]);
  assert.deepEqual([analysis.notice, analysis.tagset?.name], [undefined, 'nkjp']);
});

test('a model for an unrelated tagset is set aside', () => {
  const { analysis } = open(plain('je | space\n- biti | Va-r3s-n | disamb').repeat(20));
  assert.equal(analysis.model, undefined);
  assert.match(analysis.mismatch!, /Va-r3s-n/);
});

test('text and positions follow any batch of changes as a plain text document does', () => {
  const insert = fc.constantFrom('', 'x', '\n', '\n\n', '\r\n', 'ż\tspace\n', '😀');
  const change = fc.record({ line: fc.nat(30), character: fc.nat(8), lines: fc.nat(2), insert });
  const property = fc.property(
    fc.boolean(),
    fc.boolean(),
    fc.array(change, { maxLength: 8 }),
    (crlf, backwards, raw) => {
      const text = UNDECIDED.repeat(3).replaceAll('\n', crlf ? '\r\n' : '\n');
      const changes = (backwards ? raw.toSorted((a, b) => b.line - a.line) : raw).map((edit) => ({
        range: {
          start: { line: edit.line, character: edit.character },
          end: { line: edit.line + edit.lines, character: edit.character + 1 },
        },
        text: edit.insert,
      }));
      const { analysis } = open(text);
      applyChanges(analysis, changes);
      const expected = TextDocument.update(TextDocument.create('', '', 1, text), changes, 2);
      assert.equal(textOf(analysis), expected.getText());
      for (let offset = 0; offset <= expected.getText().length; offset += 7) {
        const position = expected.positionAt(offset);
        assert.deepEqual(analysis.lines.positionAt(expected.offsetAt(position)), position);
        assert.equal(analysis.lines.offsetAt(position), expected.offsetAt(position));
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});
