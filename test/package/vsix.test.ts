import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { it } from 'node:test';
import { unzipSync } from 'fflate';
import manifest from '../../package.json';
import { packageVsix } from '../../scripts/build/vsix';

it('the .vsix holds all that the extension reads, its notices, and no source', async () => {
  const files = unzipSync(readFileSync(await packageVsix()));
  const packed = Object.keys(files);
  const { grammars, languages } = manifest.contributes;
  const needed = [
    manifest.main,
    manifest.icon,
    ...grammars.map(({ path }) => path),
    ...languages.flatMap(({ configuration }) => configuration ?? []),
    'dist/server.js',
    'dist/worker.js',
    'dist/webview/concordance.js',
    'dist/iconv-lite.js',
    'dist/format-hints.json',
    'dist/kernels.wasm',
    'server/resources/report/page.css',
    'dist/l10n/bundle.l10n.pl.json',
    'package.nls.json',
    'package.nls.pl.json',
    'media/side-bar.svg',
    'media/walkthrough/sample.txt',
    ...manifest.contributes.walkthroughs[0].steps.map(({ media }) => media.svg),
    'dist/THIRD-PARTY-LICENSES.txt',
    'server/resources/starter.model',
    'server/resources/dictionary/polish.dict',
    'server/resources/dictionary/polish.LICENSE.txt',
    'LICENSE.txt',
    'NOTICES.md',
    'readme.md',
  ];
  const missing = needed.filter((path) => !packed.includes(posix.join('extension', path)));
  const stray = packed.filter((path) => /\.ts$|node_modules|^extension\/(test|scripts)\//.test(path));
  assert.deepEqual({ missing, stray }, { missing: [], stray: [] });
  assert.match(Buffer.from(files['extension.vsixmanifest']).toString(), /<Icon>extension\/media\/icon\.png</);
});
