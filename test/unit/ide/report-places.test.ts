import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { EditLog, mistakeAt } from '../../../client/src/report/edit-log';

const mistake = (file: string, line = 1, column = 1) => ({ file, form: 'X', line, column });
const documentOf = (text: string) => TextDocument.create('', '', 0, text);

test('a page can name only a mistake of its report', () => {
  const mistakes = [mistake('a', 7, 3)];
  assert.equal(mistakeAt(mistakes, 0), mistakes[0]);
  for (const index of [1, -1, 0.5, '0', 'length', { file: 'b' }, null])
    assert.equal(mistakeAt(mistakes, index), undefined);
});

test('a token is followed through an edit of its own file, before or after it', () => {
  const text = fc.array(fc.constantFrom('a', ' ', '\n')).map((letters) => letters.join(''));
  fc.assert(
    fc.property(text, text, text, text, fc.boolean(), (head, removed, gap, added, isBefore) => {
      const [start, rest] = isBefore ? [head, `${gap}X`] : [`${head}X`, gap];
      const old = documentOf(start + removed + rest);
      const { line, character } = old.positionAt(old.getText().indexOf('X'));
      const edits = new EditLog();
      const placeIn = (file: string) => edits.locate(mistake(file, line + 1, character + 1));
      const range = { start: old.positionAt(start.length), end: old.positionAt((start + removed).length) };
      edits.record('a', [{ range, text: added }]);
      const edited = documentOf(start + added + rest);
      assert.deepEqual(placeIn('a'), {
        file: 'a',
        form: 'X',
        ...edited.positionAt(edited.getText().indexOf('X')),
      });
      assert.deepEqual(placeIn('b'), { file: 'b', form: 'X', line, character });
    }),
    { seed: 1 },
  );
});
