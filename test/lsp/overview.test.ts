import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readTranslations } from '../../scripts/build/translations';
import type { Overview } from '../../server/src/lsp/messages';
import { modelFile } from '../../server/src/model/model-file';
import { connect, DIAGNOSTICS, temporaryFolder } from './support';

const OPEN = 'kurze\tspace\n\tkura\tsubst:sg:dat:f\n\tkurz\tsubst:pl:acc:m3\n';
const DECIDED = 'kurze\tspace\n\tkura\tsubst:sg:dat:f\tdisamb\n';

async function inWorkspace(t: TestContext, settings = {}) {
  const folder = temporaryFolder(t);
  const editor = await connect(t, {
    rootUri: pathToFileURL(folder).href,
    initializationOptions: { settings },
  });
  return { folder, editor, overview: () => editor.connection.sendRequest<Overview>('disamb/overview', {}) };
}

test('the overview follows files on disk and unsaved editors', async (t) => {
  const { folder, editor, overview } = await inWorkspace(t);
  const progress = async () =>
    (await overview()).corpora.map(({ path, tokens, undecided }) => [basename(path), tokens, undecided]);
  const [second, tenth] = [join(folder, 'part2.txt'), join(folder, 'part10.txt')];
  writeFileSync(second, OPEN + DECIDED);
  writeFileSync(tenth, OPEN);
  writeFileSync(join(folder, 'notes.txt'), 'To nie jest korpus.');
  symlinkSync(folder, join(folder, 'loop'), 'junction');
  assert.deepEqual(await progress(), [
    ['part2.txt', 2, 1],
    ['part10.txt', 1, 1],
  ]);

  rmSync(tenth);
  writeFileSync(second, OPEN.repeat(3));
  assert.deepEqual(await progress(), [['part2.txt', 3, 3]]);
  await editor.open(DECIDED, pathToFileURL(second).href);
  assert.deepEqual(await progress(), [['part2.txt', 1, 0]]);
  await editor.connection.sendNotification('textDocument/didClose', {
    textDocument: { uri: editor.document.uri },
  });
  assert.deepEqual(await progress(), [['part2.txt', 3, 3]]);
});

test("the overview lists models, names a damaged one, and passes over another program's", async (t) => {
  const { folder, overview } = await inWorkspace(t, { model: 'own.model' });
  mkdirSync(join(folder, '.disamb'));
  copyFileSync(modelFile(), join(folder, 'own.model'));
  writeFileSync(join(folder, '.disamb', 'bad.model'), '');
  writeFileSync(join(folder, 'foreign.model'), 'weights');
  const { models, problems } = await overview();
  assert.deepEqual(
    models.map(({ name, inUse }) => [name, inUse]),
    [
      ['starter', false],
      ['own', true],
    ],
  );
  assert.ok(models[1].heldOut!.tagAccuracy > 0.8);
  assert.deepEqual(problems, ['The model bad.model is empty.']);
});

test('an editor in Polish gets its diagnostics, fixes and glosses in Polish', async (t) => {
  const translations = Object.fromEntries(await readTranslations());
  const editor = await connect(t, { locale: 'pl', initializationOptions: { translations } });
  const text = `${OPEN}kot\tspace\n\tkot\tsubst:sg\tdisamb\n\nkot\tspacja\n\tkot\tign\n`;
  const [{ diagnostics }] = await Promise.all([editor.next(DIAGNOSTICS), editor.open(text)]);
  const messages = JSON.stringify(diagnostics);
  assert.match(messages, /Nie wybrano interpretacji segmentu „kurze”/);
  assert.match(messages, /w subst brakuje kategorii przypadek/);
  assert.match(messages, /Po formie następuje/);
  const start = { line: 0, character: 0 };
  assert.match((await editor.hover(start))!, /\d,\d%.*celownik/);
  assert.match((await editor.actions(start, ['quickfix']))[0].title, /^Wybierz kur/);
});
