import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { URI } from 'vscode-uri';
import { connect, temporaryFolder } from './support';

test('the editor says which columns it inferred, and the setting overrides them, in search too', async (t) => {
  const folder = temporaryFolder(t);
  const [path, text] = [join(folder, 'a.vert'), '<s>\nKot\tkot\tsubst:sg:nom:m2\t_\n</s>\n'];
  writeFileSync(path, text);
  const editor = await connect(t, { rootUri: URI.file(folder).toString() });
  const search = { id: '1', pattern: '[base=kot]', files: [path] };
  const hits = async () =>
    (await editor.connection.sendRequest<{ hits: number }>('disamb/query/search', search)).hits;

  const [inferred] = await Promise.all([
    editor.next('window/showMessage'),
    editor.open(text, URI.file(path).toString()),
  ]);
  assert.match(inferred.message, /taken to be form,lemma,tag,-, .*disamb\.columns/);
  assert.equal(await hits(), 1);

  const settings = { disamb: { columns: 'form,-,tag,lemma' } };
  await Promise.all([
    editor.next('disamb/status', ({ complete }) => complete),
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings }),
  ]);
  assert.equal(await hits(), 0);
  assert.match((await editor.hover(editor.positionOf('Kot')))!, /\\?_.*subst/);
});
