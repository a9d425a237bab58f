import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { TrainResult } from '../../server/src/lsp/messages';
import { TOY_TEXT } from '../support/toy-corpus';
import { connect, temporaryFolder } from './support';

test("every tagger and voter is listed with a description, in the editor's language", async (t) => {
  const translations = { 'One vote for each tagger': 'Po jednym głosie' };
  const { connection } = await connect(t, { locale: 'pl', initializationOptions: { translations } });
  const { taggers, voters, descriptions } = await connection.sendRequest<{
    taggers: string[];
    voters: string[];
    descriptions: Record<string, Record<string, string>>;
  }>('disamb/listMethods', {});
  assert.deepEqual([Object.keys(descriptions.taggers), Object.keys(descriptions.voters)], [taggers, voters]);
  assert.match(descriptions.taggers.ladder, /contains its training text/);
  assert.equal(descriptions.voters.majority, 'Po jednym głosie');
});

test('training ladder warns the editor that the model contains the text', async (t) => {
  const folder = temporaryFolder(t);
  const file = join(folder, 'gold.plain');
  writeFileSync(file, TOY_TEXT);
  const editor = await connect(t, {});
  const output = join(folder, 'a.model');
  // A model that is continued from one keeps its text.
  for (const method of [{ taggers: ['ladder'] }, { base: output }]) {
    const [{ message }, { warnings }] = await Promise.all([
      editor.next('window/showMessage'),
      editor.connection.sendRequest<TrainResult>('disamb/train', { files: [file], output, ...method }),
    ]);
    for (const text of [message, warnings.join()])
      assert.match(text, /ladder: The model contains its training text/);
  }
});
