import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { State } from '../../client/webview/annotator/state';
import { merged } from '../support/merge';
import { corpusOf, cursorOf, fakeVsCode } from './annotator-support';

const tagsOf = ({ conflict }: State) =>
  conflict?.sides.map(({ tokens }) =>
    tokens.map(({ form, chosen }) => `${form} ${chosen[0]?.tag}`).join(', '),
  );

for (const format of ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag']) {
  test(`a conflict in ${format} is settled a token at a time, each with one key and one undo step`, async (t) => {
    const [ours, theirs, mixed] = ['Dał=1 ziarna=1', 'Dał=2 ziarna=2', 'Dał=1 ziarna=2'].map((words) =>
      corpusOf([words], format),
    );
    const text = `<<<<<<< HEAD\n${ours}=======\n${theirs}>>>>>>> other\n`;
    const vscode = fakeVsCode(t, text);
    const { type } = vscode.open();
    assert.deepEqual(tagsOf(await type()), ['Dał praet:sg:m1:perf', 'Dał praet:sg:m2:perf']);
    assert.deepEqual(tagsOf(await type('1')), ['ziarna subst:sg:gen:n', 'ziarna subst:pl:acc:n']);
    assert.equal(cursorOf(await type('2')), '0:Dał');
    assert.equal(vscode.text, mixed);
    assert.equal((await type('Ctrl+z')).conflict?.forms, 'ziarna');
    await type('Ctrl+z');
    assert.equal(vscode.text, text);
  });
}

test('a conflict far from the cursor is shown with its base, takes no other key, and can be put off', async (t) => {
  const [ours, base, theirs] = ['kurze=1 .', 'kurze .', 'ku rze .'].map((words) =>
    corpusOf([...Array(40).fill('Dał'), words], 'conllu'),
  );
  const text = merged(ours, base, theirs, '--diff3');
  const vscode = fakeVsCode(t, text);
  const { type } = vscode.open();
  await type();
  const state = await type('Enter');
  assert.equal(vscode.text, text);
  assert.ok(state.sentences.some(({ index, broken }) => index === 40 && broken));
  assert.deepEqual(
    [...state.conflict!.sides, state.conflict!.ancestor!].map(({ tokens }) =>
      tokens.map(({ form }) => form).join(' '),
    ),
    ['kurze .', 'ku rze .', 'kurze .'],
  );
  const later = await type('Escape');
  assert.deepEqual([cursorOf(later), later.conflictsPutOff], ['0:Dał', 1]);
});

test('a digit that was typed for a reading does not settle a conflict that appears under it', async (t) => {
  const [ours, base, theirs] = ['kurze=1', 'kurze', 'kurze=2'].map((word) =>
    corpusOf(['Dał', word], 'conllu'),
  );
  const vscode = fakeVsCode(t, base);
  const { type } = vscode.open();
  await type();
  const typed = type('ArrowLeft', '1', '1');
  vscode.replace(base, merged(ours, base, theirs));
  const { conflict, notices } = await typed;
  assert.equal(conflict?.forms, 'kurze');
  assert.match(notices[0].text, /merge conflict/);
});
