import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { zipSync } from 'fflate';
import { copyDictionary, localSource, mavenSource } from '../../../scripts/build/dictionary';
import { withDeadline } from '../../../scripts/support/deadline';
import { scratchFolder } from '../../../scripts/support/task';
import { resourcePath } from '../../../server/src/base/resources';

function contentsOf(folder: string) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

const files = contentsOf(resourcePath('dictionary'));
const jarOf = (contents) => zipSync({ 'morfologik/stemming/polish': contents }, { level: 0 });
const jars = {
  good: jarOf(files),
  altered: jarOf({ ...files, 'polish.dict': files['polish.dict'].subarray(1) }),
  unlicensed: jarOf({ 'polish.dict': files['polish.dict'], 'polish.info': files['polish.info'] }),
};

describe('obtaining the dictionary', () => {
  const server = createServer((request, response) => {
    const name = /^\/(\w+)\/org\/carrot2\/morfologik-polish\/([\d.]+)\/morfologik-polish-\2\.jar$/.exec(
      request.url,
    );
    const jar = jars[name?.[1]];
    response.writeHead(jar ? 200 : 404).end(jar);
  });
  before(() => withDeadline('the mock server', once(server.listen(0, '127.0.0.1'), 'listening')));
  after(() => server.close());
  const repository = (name: string) => mavenSource(`http://127.0.0.1:${server.address().port}/${name}/`);

  it('goes on to the next source when one fails', async () => {
    const folder = scratchFolder();
    await copyDictionary(['absent', 'altered', 'good'].map(repository), folder);
    assert.deepEqual(contentsOf(folder), files);
  });

  it('takes a local jar or folder', async () => {
    const jar = join(scratchFolder(), 'polish.jar');
    writeFileSync(jar, jars.good);
    for (const path of [jar, resourcePath('dictionary')]) {
      const folder = scratchFolder();
      await copyDictionary([localSource(path)], folder);
      assert.deepEqual(contentsOf(folder), files);
    }
  });

  it('says what was wrong with each source, and writes nothing', async () => {
    const folder = scratchFolder();
    await assert.rejects(
      copyDictionary(['absent', 'altered', 'unlicensed'].map(repository), folder),
      /absent.*404\n.*altered.*SHA-256.*\n.*polish.LICENSE.txt is missing\nSet DISAMB_DICTIONARY/,
    );
    assert.deepEqual(readdirSync(folder), []);
  });
});
