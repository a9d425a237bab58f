import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { URI } from 'vscode-uri';
import { until, withDeadline } from '../../scripts/support/deadline';
import { loadModel } from '../../server/src/model/model-file';
import { ROOT } from '../support/shared';
import { FakeVsCode } from './fake-vscode';
import { connect, temporaryFolder } from './support';

const starter = loadModel();

function conllu(...sentences: string[]) {
  const row = (form: string, index: number) => `${index + 1}\t${form}${'\t_'.repeat(8)}\n`;
  return sentences.map((sentence) => `${sentence.split(' ').map(row).join('')}\n`).join('');
}

/** The model takes Brzdysk for a man or a town, but he is a dog. */
const TEXT = conllu('Tam stoi Brzdysk .', 'Wiemy , gdzie leży Brzdysk .', 'Nikt nie mówił o Brzdysku .');
const AS_DOG = 'Brzdysk\t_\tsubst:sg:nom:m2';

async function annotating(t: TestContext, { folder = temporaryFolder(t), text = TEXT, settings = {} } = {}) {
  const params = { rootUri: URI.file(folder).toString(), initializationOptions: { settings } };
  const editor = await connect(t, params, () => starter);
  const uri = URI.file(join(folder, 'a.conllu')).toString();
  await Promise.all([editor.next('disamb/status', ({ complete }) => complete), editor.open(text, uri)]);
  const lineOf = (sentence: number, token: number) =>
    text
      .split('\n\n')
      .slice(0, sentence)
      .reduce((lines, block) => lines + block.split('\n').length + 1, token);
  const corrections = join(folder, '.disamb', 'lessons');
  const stop = () => editor.connection.sendRequest('shutdown');
  return {
    editor,
    folder,
    /** The lemma and tag that a hover puts first. */
    async suggestion(sentence: number, token: number) {
      const hover = await editor.hover({ line: lineOf(sentence, token), character: 3 });
      return /%\W+(\p{L}+)\W+([a-z]+(?::\w+)+)/u.exec(hover!)!.slice(1).join(' ');
    },
    /** Sets the lemma, UPOS and tag of tokens, in one edit. */
    write(...changes: [sentence: number, token: number, columns: string][]) {
      const edits = changes.map(([sentence, token, columns]) => {
        const line = lineOf(sentence, token);
        const fields = editor.document.getText().split('\n')[line].split('\t');
        const at = (count: number) => ({ line, character: fields.slice(0, count).join('\t').length });
        return { range: { start: at(2), end: at(5) }, newText: `\t${columns}` };
      });
      return editor.edit(edits);
    },
    revised: (times: number) => editor.next('disamb/status', ({ revisions }) => revisions >= times),
    /** Ends the server, and gives the forms in its corrections. */
    async stop() {
      await stop();
      const files = existsSync(corrections)
        ? readdirSync(corrections).filter((name) => name.endsWith('.jsonl'))
        : [];
      const lines = files.flatMap((name) =>
        readFileSync(join(corrections, name), 'utf8').trim().split('\n').slice(1),
      );
      return lines.map((line) => (JSON.parse(line) as { form: string }).form);
    },
  };
}

test('a name that is corrected once is followed in its other places and forms, until that is undone', async (t) => {
  const { suggestion, write, revised, stop } = await annotating(t);
  const others = async () => [await suggestion(1, 4), await suggestion(2, 4)];
  const before = await others();
  assert.ok(
    before.every((reading) => !reading.endsWith('m2')),
    before.join(),
  );

  await Promise.all([revised(1), write([0, 2, AS_DOG])]);
  assert.deepEqual(await others(), ['Brzdysk subst:sg:nom:m2', 'Brzdysk subst:sg:loc:m2']);

  await Promise.all([revised(2), write([0, 2, '_\t_\t_'])]);
  assert.deepEqual(await others(), before);
  assert.deepEqual(await stop(), []);
});

test('a name that is a common word too leaves the common word alone', async (t) => {
  const text = conllu('Tam stoi Lis .', 'Dałem to Lisowi .', 'Dałem to lisowi .');
  const { suggestion, write, revised } = await annotating(t, { text });
  const common = await suggestion(2, 2);
  await Promise.all([revised(1), write([0, 2, 'Lis\t_\tsubst:sg:nom:m3'])]);
  assert.deepEqual([await suggestion(1, 2), await suggestion(2, 2)], ['Lis subst:sg:dat:m3', common]);
});

test('choices made in bulk teach nothing, nor does undoing a correction of one', async (t) => {
  const { write, stop } = await annotating(t);
  const asTown = 'Brzdysk\t_\tsubst:sg:nom:m3';
  await write([0, 2, asTown], [1, 4, asTown]);
  await write([0, 2, AS_DOG]);
  await write([0, 2, asTown]);
  assert.deepEqual(await stop(), []);
});

test('accepting a sentence teaches nothing, even if it has one open token', async (t) => {
  const { editor, stop } = await annotating(t, { text: conllu('Brzdysk') });
  const actions = await editor.actions({ line: 0, character: 3 });
  await editor.apply(actions.find(({ title }) => title.startsWith('Accept the sentence'))!.edit!);
  assert.deepEqual(await stop(), []);
});

test('corrections outlast the server, unless their choices were never saved', async (t) => {
  const first = await annotating(t);
  await first.write([0, 2, AS_DOG]);
  assert.deepEqual(await first.stop(), ['Brzdysk']);

  const second = await annotating(t, { folder: first.folder, text: first.editor.document.getText() });
  assert.equal(await second.suggestion(2, 4), 'Brzdysk subst:sg:loc:m2');
  assert.deepEqual(await second.stop(), ['Brzdysk']);

  const third = await annotating(t, { folder: first.folder });
  // The correction is taken back in the background.
  await until(async () => !(await third.suggestion(2, 4)).endsWith('m2'));
  assert.deepEqual(await third.stop(), []);
});

test('a correction stays with its token when a word beside it changes, and goes with its choice', async (t) => {
  const { editor, write, suggestion, revised, stop } = await annotating(t);
  await Promise.all([revised(1), write([0, 2, AS_DOG])]);
  await editor.edit([
    { range: { start: { line: 0, character: 3 }, end: { line: 0, character: 5 } }, newText: 'u' },
  ]);
  assert.equal(await suggestion(2, 4), 'Brzdysk subst:sg:loc:m2');
  await write([0, 2, '_\t_\t_']);
  assert.deepEqual(await stop(), []);
});

test('work on the twin of a sentence leaves its corrections alone', async (t) => {
  const { write, stop } = await annotating(t, { text: conllu('Tam stoi Brzdysk .', 'Tam stoi Brzdysk .') });
  await write([0, 2, AS_DOG]);
  await write([1, 0, 'tam\t_\tadv']);
  assert.deepEqual(await stop(), ['Brzdysk', 'Tam']);
});

test('closing a file unsaved takes its corrections back from the other files', async (t) => {
  const { editor, folder, write, revised, stop } = await annotating(t);
  const { uri } = editor.document;
  writeFileSync(join(folder, 'a.conllu'), TEXT);
  await Promise.all([revised(1), write([0, 2, AS_DOG])]);
  const other = URI.file(join(folder, 'b.conllu')).toString();
  const statusOfOther = (revisions: number) =>
    editor.next(
      'disamb/status',
      (status) => status.uri === other && status.complete && status.revisions === revisions,
    );
  await Promise.all([statusOfOther(0), editor.open(TEXT, other)]);
  await Promise.all([
    statusOfOther(1),
    editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
  ]);
  assert.deepEqual(await stop(), []);
});

test('corrections of version 1 still teach, and a damaged file beside them is reported', async (t) => {
  const folder = temporaryFolder(t);
  const corrections = join(folder, '.disamb', 'lessons');
  cpSync(join(ROOT, 'test', 'fixtures', 'state', 'lessons-1.jsonl'), join(corrections, 'other.jsonl'));
  writeFileSync(join(corrections, 'broken.jsonl'), '\0\0\0');
  const { suggestion, editor } = await annotating(t, { folder });
  assert.equal(await suggestion(2, 4), 'Brzdysk subst:sg:loc:m2');
  assert.ok(editor.received.has('window/showMessage'));
});

test('learning can be turned off', async (t) => {
  const { write, stop, folder } = await annotating(t, { settings: { learn: false } });
  await write([0, 2, AS_DOG]);
  await stop();
  assert.deepEqual(readdirSync(folder), []);
});

test('the annotation editor shows what a decision has taught, without another key', async (t) => {
  const vscode = new FakeVsCode(conllu('Brzdysk śpi .', 'Nikt nie mówił o Brzdysku .'), {
    load: () => starter,
  });
  t.after(() => vscode.close());
  const shown = new EventEmitter();
  const page = vscode.open(undefined, (state) =>
    shown.emit(
      /"subst:sg:loc:m2","features":"[^"]*","chosen":0/.test(JSON.stringify(state)) ? 'animal' : 'other',
    ),
  );
  await page.type();
  await Promise.all([
    withDeadline('the revised suggestion', once(shown, 'animal')),
    page.type('+', ...'Brzdysk', 'Enter', ...'subst:sg:nom:m2', 'Enter'),
  ]);
  assert.ok(vscode.text.includes('Brzdysk\tPROPN\tsubst:sg:nom:m2'));
});
