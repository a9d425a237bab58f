import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { contributes } from '../../../package.json';
import { TOKEN_CHECKS } from '../../../server/src/checks';
import { detectFormat, FORMATS } from '../../../server/src/corpus/formats';
import { needsShared, sharedPath } from '../../support/shared';

const mayBeCorpus = (head: string) => FORMATS.some(({ hint }) => hint?.test(head));

test("the formats' hints let every sample corpus through", needsShared, () => {
  for (const folder of FORMATS.map(({ name }) => sharedPath('samples', name)).filter(existsSync)) {
    for (const name of readdirSync(folder)) {
      const text = readFileSync(join(folder, name), 'utf8');
      if (detectFormat(text))
        assert.ok(mayBeCorpus(text) && mayBeCorpus(text.replace(/\r?\n/g, '\r\n')), name);
    }
  }
});

test('they rule out ordinary XML and text', () => {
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

test('the manifest has a setting for each diagnostic', () => {
  const settings: Record<string, { default: unknown }> = contributes.configuration.properties;
  for (const { code, severity } of TOKEN_CHECKS)
    assert.equal(settings[`disamb.diagnostics.${code}`].default, severity);
});
