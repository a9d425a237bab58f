import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Places } from '../../../client/src/report/places';

const mistake = (file: string, line = 1, column = 1) => ({ file, form: 'X', line, column });
const documentOf = (text: string) => TextDocument.create('', '', 0, text);

test('a page can name only a mistake of its report', () => {
  const places = new Places([mistake('a', 7, 3)]);
  assert.deepEqual(places.at(0), { file: 'a', form: 'X', line: 6, character: 2 });
  for (const index of [1, -1, 0.5, '0', 'length', { file: 'b' }, null])
    assert.equal(places.at(index), undefined);
});

test('a token is followed through an edit of its own file, before or after it', () => {
  const text = fc.array(fc.constantFrom('a', ' ', '\n')).map((letters) => letters.join(''));
  fc.assert(
    fc.property(text, text, text, text, fc.boolean(), (head, removed, gap, added, isBefore) => {
      const [start, rest] = isBefore ? [head, `${gap}X`] : [`${head}X`, gap];
      const old = documentOf(start + removed + rest);
      const { line, character } = old.positionAt(old.getText().indexOf('X'));
      const places = new Places(['a', 'b'].map((file) => mistake(file, line + 1, character + 1)));
      const range = { start: old.positionAt(start.length), end: old.positionAt((start + removed).length) };
      places.follow((file) => file === 'a', [{ range, text: added }]);
      const edited = documentOf(start + added + rest);
      assert.deepEqual(places.at(0), {
        file: 'a',
        form: 'X',
        ...edited.positionAt(edited.getText().indexOf('X')),
      });
      assert.deepEqual(places.at(1), { file: 'b', form: 'X', line, character });
    }),
    { seed: 1 },
  );
});
