import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import type { State } from '../../client/webview/annotator/state';
import { until } from '../../scripts/support/deadline';
import { tableModel } from '../unit/ide/support';
import { choicesIn, corpusOf, cursorOf, fakeVsCode, SENTENCE } from './annotator-support';

const TEXT = corpusOf(['kurze ziarna Dał', 'kurze ziarna Dał', 'ziarna kurze']);

/** Learning works in the background, so what it has changed by the time of a key depends on timing. */
const NO_LEARNING = { params: { initializationOptions: { settings: { learn: false } } } };

/** Each message is held for its own time, so that they overtake one another. */
function lagOf(delays: readonly number[]) {
  let hop = 0;
  return () => pause(delays[hop++ % delays.length]);
}

test('keys typed ahead over a slow, disorderly line do what they do one at a time', async (t) => {
  const key = fc.constantFrom(
    'Enter',
    '1',
    '2',
    ' ',
    'ArrowLeft',
    'ArrowRight',
    'ArrowDown',
    'Ctrl+z',
    '*',
    'Shift+Enter',
  );
  const keys = fc.array(fc.tuple(key, fc.constantFrom(0, 0, 0, 70)), { minLength: 6, maxLength: 10 });
  const delays = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 5, maxLength: 11 });
  const property = fc.asyncProperty(keys, delays, async (presses, waits) => {
    const [slow, fast] = [
      fakeVsCode(t, TEXT, NO_LEARNING),
      fakeVsCode(t, TEXT, { ...NO_LEARNING, lag: lagOf(waits) }),
    ];
    const [patient, hasty] = [slow.open(), fast.open()];
    for (const [name] of presses) await patient.type(name);
    for (const [name, gap] of presses) {
      void hasty.type(name);
      if (gap > 0) await pause(gap);
    }
    const state = await hasty.type('Ctrl+s');
    assert.equal(fast.saved, slow.text);
    assert.deepEqual(state.current?.address, patient.controller.state.current?.address);
  });
  await fc.assert(property, { seed: 4, numRuns: 12 });
});

test('a foreseen scene is shown before the edit is made, and is the one that follows it', async (t) => {
  const vscode = fakeVsCode(t, TEXT, NO_LEARNING);
  const early: State[] = [];
  const { type, controller } = vscode.open(undefined, (state) => vscode.text === TEXT && early.push(state));
  await until(() => controller.state.current?.precedents);
  const state = await type('Enter');
  assert.equal(cursorOf(state), '0:ziarna');
  assert.deepEqual(early.at(-1)?.sentences, state.sentences);
  assert.deepEqual(early.at(-1)?.current?.detail, state.current?.detail);
});

test('a correction never changes what a key means for the readings in sight', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['kurze ziarna', 'kurze ziarna']), {
    load: async () => ({ ...tableModel(), timesSeen: () => 0 }),
  });
  const [writer, reader] = [vscode.open(), vscode.open()];
  const tags = () => reader.controller.state.current!.readings.map(({ tag }) => tag);
  await reader.type('PageDown');
  const before = tags();
  await writer.type('2');
  await until(() => reader.controller.state.current!.readings[1].probability! > 0.5);
  assert.deepEqual(tags(), before);
  await reader.type('ArrowRight', 'ArrowLeft');
  assert.equal(tags()[0], before[1]);
});

test('a key in flight follows its token when a twin sentence is put before it', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['kurze'], 'plain'), { lag: lagOf([3]) });
  const { type } = vscode.open();
  await type();
  const typed = type('2');
  vscode.replace('', vscode.text);
  await typed;
  assert.deepEqual(choicesIn(vscode.text), ['kurze', 'kurzy adj:pl:acc:m3:pos']);
});

test('a key in flight is refused when its token is deleted and a twin takes its place', async (t) => {
  const one = corpusOf(['kurze'], 'plain');
  const vscode = fakeVsCode(t, one + one, { lag: lagOf([3]) });
  const { type } = vscode.open();
  await type();
  const typed = type('2', '2');
  vscode.replace(one, '');
  assert.match((await typed).notices[0].text, /changed elsewhere/);
  assert.equal(vscode.text, one);
});

test('the cursor and the filter stay on their token when the whole text is replaced', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['ziarna', SENTENCE]));
  const { type } = vscode.open();
  await type('PageDown', 'ArrowRight', ...'loc');
  vscode.replace(vscode.text, corpusOf(['kurze kurze', 'ziarna', SENTENCE]));
  await pause(0);
  const state = await type();
  assert.deepEqual([cursorOf(state), state.current?.filter], ['2:kurze', 'loc']);
});

test('two editors type into one document at once', async (t) => {
  const vscode = fakeVsCode(t, TEXT, { ...NO_LEARNING, lag: lagOf([1, 4, 0, 2, 3]) });
  const [first, second] = [vscode.open(), vscode.open()];
  await Promise.all([first.type(), second.type('PageDown')]);
  await Promise.all([first.type('2', '2', '2'), second.type('3', '1', '1')]);
  assert.deepEqual(choicesIn(vscode.text).slice(0, 6), [
    'kurzy adj:pl:acc:m3:pos',
    'ziarno subst:pl:acc:n',
    'dać praet:sg:m2:perf',
    'kurz subst:pl:acc:m3',
    'ziarno subst:sg:gen:n',
    'dać praet:sg:m1:perf',
  ]);
});

test('wherever the server dies, each edit is made exactly once', async (t) => {
  for (let fatal = 1; fatal <= 16; fatal++) {
    let hop = -Infinity;
    const lag = async () => void (++hop === fatal && setImmediate(() => vscode.crash()));
    const vscode = fakeVsCode(t, corpusOf(['a b c kurze']), { lag });
    const { type } = vscode.open();
    await type();
    hop = 0;
    await type('&', 'ArrowRight', 'ArrowRight', '2');
    assert.deepEqual(choicesIn(vscode.text), ['a b', 'c', 'kurzy adj:pl:acc:m3:pos'], `at hop ${fatal}`);
  }
});

test('after a reload the editor is back at its token, in its order of work', async (t) => {
  const before = fakeVsCode(t, TEXT).open();
  await before.type('*', '.');
  const state = await fakeVsCode(t, TEXT).open(before.controller.savedState).type();
  assert.deepEqual([cursorOf(state), state.order], ['1:kurze', 'doubtful']);
});

test('a second click on a reading does not reach the next token', async (t) => {
  const vscode = fakeVsCode(t, TEXT);
  const { type, controller } = vscode.open();
  await type();
  controller.dispatch({ type: 'choose', index: 1 });
  controller.dispatch({ type: 'choose', index: 1 });
  await type();
  assert.deepEqual(choicesIn(vscode.text).slice(0, 2), ['kurzy adj:pl:acc:m3:pos', 'ziarna']);
});
