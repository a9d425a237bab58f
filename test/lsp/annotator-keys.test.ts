import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { distinctiveParts } from '../../common/distinctive';
import { nameOf } from '../../client/webview/annotator/keys';
import { until } from '../../scripts/support/deadline';
import { choicesIn, corpusOf, cursorOf, fakeVsCode, SENTENCE } from './annotator-support';
import { temporaryFolder } from './support';

const TWO = corpusOf([SENTENCE, SENTENCE]);

for (const format of ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag']) {
  test(`Enter, a digit and a filter choose readings in ${format}, and undo takes each back`, async (t) => {
    const text = corpusOf([SENTENCE, SENTENCE], format);
    const vscode = fakeVsCode(t, text);
    const { type } = vscode.open();
    assert.equal(cursorOf(await type('Enter', '3', ...'acc', 'Enter', 'Ctrl+s')), '0:.');
    assert.deepEqual(choicesIn(vscode.saved!).slice(0, 5), [
      'dać praet:sg:m1:perf',
      'kurz subst:pl:acc:m3',
      'ziarno subst:pl:acc:n',
      '.',
      'Dał',
    ]);
    assert.equal(cursorOf(await type('Ctrl+z', 'Ctrl+z')), '0:kurze');
    await type('Ctrl+z');
    assert.equal(vscode.text, text);
  });
}

test('it opens on the first undecided token, with what tells its readings apart and why', async (t) => {
  const state = await fakeVsCode(t, corpusOf(['Dał=1 kurze ziarna .']))
    .open()
    .type();
  assert.equal(cursorOf(state), '0:kurze');
  assert.deepEqual(
    state.sentences[0].tokens.map(({ status }) => status),
    ['decided', 'doubtful', 'suggested', 'suggested'],
  );
  const { readings, odds, votes } = state.current!.detail;
  assert.deepEqual(
    [...distinctiveParts(readings[0], readings)].map(({ value }) => value),
    ['dat'],
  );
  assert.deepEqual(
    odds[0].values.map(({ value, probability }) => `${value} ${probability.toFixed(2)}`),
    ['subst 0.85', 'adj 0.15'],
  );
  assert.deepEqual(
    votes.map(({ agrees }) => agrees),
    [true, false],
  );
  assert.equal(state.announcement, 'kurze');
});

test('what tells a reading apart depends on which readings pass the filter', async (t) => {
  const { readings } = (
    await fakeVsCode(t, corpusOf(['kurze']))
      .open()
      .type(...'dat')
  ).current!;
  assert.equal(readings.length, 1);
  assert.equal(distinctiveParts(readings[0], readings).size, 0);
});

test('a problem is fixed by key or by mouse, and the cursor stays', async (t) => {
  const valid = corpusOf(['Dał=1 kurze=1 ziarna']);
  const vscode = fakeVsCode(t, valid.replace('subst:sg:dat:f', 'subst:sg:dta:f'));
  const { type, controller } = vscode.open();
  const [problem] = (await type('ArrowLeft')).current!.detail.faults;
  const rank = problem.fixes.findIndex(({ title }) => title.endsWith('subst:sg:dat:f'));
  assert.equal(cursorOf(await type('#', `${rank + 1}`, 'Enter')), '0:kurze');
  assert.equal(vscode.text, valid);
  assert.match((await type('#')).notices[0].text, /no problem/);

  await type('Ctrl+z');
  assert.notEqual(vscode.text, valid);
  controller.dispatch({ type: 'fix', id: problem.fixes[rank].id });
  await type();
  assert.equal(vscode.text, valid);
});

test('a new editor starts in the order of work that was chosen last', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['ziarna kurze']));
  assert.equal(cursorOf(await vscode.open().type()), '0:ziarna');
  await vscode.open().type('*');
  const state = await vscode.open().type();
  assert.deepEqual([state.order, cursorOf(state)], ['doubtful', '0:kurze']);
});

test('scrolling brings more sentences than the cursor does', async (t) => {
  const { type, controller } = fakeVsCode(t, corpusOf(Array<string>(300).fill('Dał kurze'))).open();
  assert.equal((await type()).sentences.length, 13);
  controller.dispatch({ type: 'scroll', sentence: 150 });
  const { sentences } = await type();
  assert.deepEqual([sentences[0].index, sentences.at(-1)!.index], [78, 222]);
});

test('the filter takes values with digits, glosses in either language, and lemmas', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['kurze']));
  const { type } = vscode.open();
  const passing = async (filter: string) =>
    (await type('Escape', ...filter)).current!.readings.map(({ tag }) => tag);
  assert.deepEqual(await passing('m2'), ['subst:sg:loc:m2']);
  assert.deepEqual(await passing('m1'), []);
  assert.deepEqual(await passing('loc f'), ['subst:sg:loc:f']);
  assert.deepEqual(await passing('dativ'), ['subst:sg:dat:f']);
  assert.deepEqual(await passing('miejsc zen'), ['subst:sg:loc:f']);
  assert.deepEqual(await passing('kurzy'), ['adj:pl:acc:m3:pos']);
  await passing('m32');
  assert.deepEqual(choicesIn(vscode.text), ['kurz subst:pl:acc:m3']);
});

test('Space chooses several readings, Enter keeps them, and Delete clears them', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['ziarna .']));
  const { type } = vscode.open();
  assert.equal(cursorOf(await type(' ', 'ArrowDown', ' ', 'Enter')), '0:.');
  assert.equal(choicesIn(vscode.text)[0], 'ziarno subst:sg:gen:n + ziarno subst:pl:acc:n');
  await type('ArrowLeft', ' ');
  assert.equal(choicesIn(vscode.text)[0], 'ziarno subst:pl:acc:n');
  await type('Delete');
  assert.equal(choicesIn(vscode.text)[0], 'ziarna');
});

test('each order of work has its own stops', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['ziarna Dał=2 kurze', 'Dał kurze']));
  const { type } = vscode.open();
  const stops = async (...keys: string[]) => {
    const seen = [];
    for (const key of keys) seen.push(cursorOf(await type(key)));
    return seen.join(' ');
  };
  assert.equal(await stops('.', '.', ',', ','), '0:kurze 1:Dał 0:kurze 0:ziarna');
  assert.equal(await stops('*', '.', '.'), '0:kurze 1:kurze 0:kurze');
  assert.equal(await stops('*', '.', '.', '.', ','), '0:kurze 1:kurze 0:ziarna 1:Dał 0:ziarna');
  assert.equal(await stops('*', ']'), '0:Dał 0:kurze');
  const state = await type('ArrowLeft', '1');
  assert.equal(state.notices[0].text, 'The model doubts none of the choices.');
});

test('a sentence, and all that is confident, are accepted in one step each', async (t) => {
  const vscode = fakeVsCode(t, TWO);
  const { type } = vscode.open();
  assert.equal(cursorOf(await type('Shift+Enter')), '1:Dał');
  assert.equal(cursorOf(await type('!')), '1:kurze');
  assert.deepEqual(
    choicesIn(vscode.text).filter((choice) => !choice.includes(' ')),
    ['kurze'],
  );
  await type('Ctrl+z', 'Ctrl+z');
  assert.equal(vscode.text, TWO);
});

test('dialogs take keys that were typed before they opened', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['kurze ziarna Dałem']));
  const { type } = vscode.open();
  await type(
    '+',
    ...'kurek',
    'Tab',
    ...'su',
    'Tab',
    'p',
    'Tab',
    ...'voc:m1',
    'Enter',
    '=',
    ...'zboże',
    'Enter',
  );
  await type('ArrowRight', '/', 'ArrowLeft', 'Enter');
  assert.deepEqual(choicesIn(vscode.text), ['kurek subst:pl:voc:m1', 'zboże subst:sg:gen:n', 'Dał', 'em']);
  assert.equal(cursorOf(await type('&')), '0:Dałem');
  assert.equal(cursorOf(await type('|')), '1:Dałem');
  assert.equal((await type('ArrowLeft', '_')).counts.sentences, 1);
});

test('an invalid tag is refused, and the dialog keeps what was typed', async (t) => {
  const vscode = fakeVsCode(t, TWO);
  const { dialog, notices } = await vscode.open().type('+', 'Enter', ...'xyz', 'Enter');
  assert.equal(dialog?.kind === 'add-reading' && dialog.tag.text, 'xyz');
  assert.match(notices[0].text, /not valid/);
  assert.equal(vscode.text, TWO);
});

test('keys behind one that fails are given up aloud, but a save is not', async (t) => {
  const vscode = fakeVsCode(t, TWO);
  const { notices } = await vscode.open().type('Enter', '9', '2', 'Enter', 'Ctrl+s');
  assert.equal(notices[0].text, 'There is no reading 9. Keys pressed after that and not applied: 2.');
  assert.deepEqual(choicesIn(vscode.saved!).slice(0, 2), ['dać praet:sg:m1:perf', 'kurze']);
});

test('a broken sentence is shown and passed over', async (t) => {
  const vscode = fakeVsCode(t, corpusOf(['Dał', 'kurze', 'ziarna']).replace('kurze</orth>', 'kurze</ort>'));
  const state = await vscode.open().type('Enter');
  assert.equal(cursorOf(state), '2:ziarna');
  assert.match(vscode.text.split('\n')[state.sentences[1].broken!.line - 1], /kurze/);
});

test('a file that was decoded wrongly is not edited', async (t) => {
  const text = corpusOf(['kurze by\uFFFD']);
  const vscode = fakeVsCode(t, text);
  const { notices } = await vscode.open().type('Enter');
  assert.deepEqual(
    notices.map(({ severity }) => severity),
    ['warning', 'error'],
  );
  assert.equal(vscode.text, text);
});

test('choosing a reading of a competing token chooses its segmentation', async (t) => {
  const rows = [
    '0 1 Dał dać praet:sg:m1:perf',
    '0 2 Dałem dałem subst:sg:nom:m3',
    '1 2 em em subst:sg:nom:m3',
  ];
  const vscode = fakeVsCode(
    t,
    rows.map((row) => `${row.replaceAll(' ', '\t')}\t\t\t0.000\t\t\t\n`).join('') + '\n',
  );
  const { type, controller } = vscode.open();
  const other = (await type()).current!.detail.segmentations.find(({ own }) => !own)!;
  controller.dispatch({ type: 'select', address: { sentence: 0, token: other.token } });
  const { sentences } = await type('Enter');
  assert.deepEqual(
    sentences[0].tokens.map(({ status, rival }) => `${status} ${rival?.onPath}`),
    ['ruled-out false', 'decided true', 'ruled-out false'],
  );
});

test('precedents come from files on disk and from the open text, without the token itself', async (t) => {
  const folder = temporaryFolder(t);
  const text = corpusOf(['kurze=1 kurze=3']);
  writeFileSync(join(folder, 'open.xml'), corpusOf(['kurze=2']));
  writeFileSync(join(folder, 'other.xml'), corpusOf(['Dał kurze=4 ziarna', 'kurze=4']));
  const uri = pathToFileURL(join(folder, 'open.xml')).href;
  const { controller, type } = fakeVsCode(t, text, {
    uri,
    params: { rootUri: pathToFileURL(folder).href },
  }).open();
  await until(() => controller.state.current?.precedents?.complete);
  const { usages } = (await type()).current!.precedents!;
  assert.deepEqual(
    usages.map(({ tag, count }) => `${tag} ${count}`),
    ['subst:sg:loc:f 2', 'subst:pl:acc:m3 1'],
  );
  const { file, before, form, after } = usages[0].examples[0];
  assert.deepEqual([file, before, form, after], ['other.xml', 'Dał ', 'kurze', ' ziarna']);
});

test('AltGr types Polish letters, and other chords are left to VS Code', () => {
  assert.equal(nameOf({ key: 'ż', ctrlKey: true, altKey: true }), 'ż');
  assert.equal(nameOf({ key: 'Z', metaKey: true, shiftKey: true }), 'Ctrl+Y');
  for (const press of [{ key: 'p', ctrlKey: true }, { key: 'f', altKey: true }, { key: 'F1' }])
    assert.equal(nameOf(press), undefined);
});
