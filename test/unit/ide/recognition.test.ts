import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { mayBeCorpus } from '../../../client/src/corpus-hints';
import { contributes } from '../../../package.json';
import { TOKEN_CHECKS } from '../../../server/src/checks';
import { detectFormat, FORMATS } from '../../../server/src/corpus/formats';
import { needsShared, sharedPath } from '../../support/shared';

const CORPUS_FORMATS = FORMATS.filter(({ name }) => name !== 'text');

test("the client's cheap look lets every sample corpus through", needsShared, () => {
  for (const folder of CORPUS_FORMATS.map(({ name }) => sharedPath('samples', name)).filter(existsSync)) {
    for (const name of readdirSync(folder)) {
      const text = readFileSync(join(folder, name), 'utf8');
      if (detectFormat(text))
        assert.ok(mayBeCorpus(text) && mayBeCorpus(text.replace(/\r?\n/g, '\r\n')), name);
    }
  }
});

test('it rules out ordinary XML and text', () => {
  for (const text of [
    '<?xml version="1.0"?>\n<project/>',
    'Ala ma kota.\n',
    'name\tage\nOla\t7\n',
    'all:\n\tmake\n',
    '',
  ]) {
    assert.equal(mayBeCorpus(text), false, text);
  }
});

test('the manifest has a language for each format, and a setting for each diagnostic', () => {
  assert.deepEqual(contributes.languages.map(({ id }) => id).sort(), [
    ...CORPUS_FORMATS.map(({ name }) => `disamb-${name}`).sort(),
    'wccl',
  ]);
  const settings: Record<string, { default: unknown }> = contributes.configuration.properties;
  for (const { code, severity } of TOKEN_CHECKS)
    assert.equal(settings[`disamb.diagnostics.${code}`].default, severity);
});
