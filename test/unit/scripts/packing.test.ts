import assert from 'node:assert/strict';
import { it } from 'node:test';
import { licenceTexts } from '../../../scripts/build/licences';
import { withoutRelativeAddresses } from '../../../scripts/build/vsix';

it("the extension's README keeps only the addresses that work there", () => {
  const kept = '[NKJP](https://example.org/) [Limits](#limits) ![b](https://example.org/b.png)';
  const markdown = `![Hover](docs/a.png)<img width="9" src="a.png">[\`cli\`](docs/cli.md#tag) ${kept}`;
  assert.equal(withoutRelativeAddresses(markdown), `\`cli\` ${kept}`);
});

it('each bundled library is listed once, with its licence text', () => {
  const text = licenceTexts([
    'server/src/cli/main.ts',
    'node_modules/commander/index.js',
    'node_modules/commander/lib/help.js',
    'node_modules/@eslint/js/src/index.js',
  ]);
  assert.deepEqual(text.match(/^\S+(?= [\d.]+ \(MIT\)$)/gm), ['@eslint/js', 'commander']);
  assert.equal(text.match(/Permission is hereby granted/g).length, 2);
});
