import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from '../../support/shared';

// The project's own configuration, less what needs the files to exist.
const eslint = new ESLint({
  cwd: ROOT,
  ruleFilter: ({ ruleId }) => /^(disamb\/|no-console|no-restricted-properties)/.test(ruleId),
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
});

async function faults(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

const REJECTED = [
  ['server/src/corpus/a.ts', "import { a } from '../model/a';", /corpus may import only earlier layers/],
  ['server/src/corpus/formats/a.ts', "import type { A } from '../../model/a';", /only earlier/],
  ['server/src/base/a.ts', "export * from '../tagset';", /only earlier/],
  ['server/src/base/a.ts', "export { a } from '../tagset/a';", /only earlier/],
  ['server/src/lsp/a.ts', "void import('../cli/main');", /only earlier/],
  ['server/src/model/a.ts', "type A = import('../ide/a').A;", /only earlier/],
  ['server/src/cli/a.ts', "import '../../../client/src/extension';", /only earlier/],
  ['server/src/ide/a.ts', "import 'vscode-languageserver/node';", /Only lsp/],
  ['server/src/lsp/a.ts', "import 'commander';", /Only cli/],
  ['server/src/model/a.ts', "import 'cli-progress';", /Only cli/],
  ['server/src/lsp/a.ts', "import 'vscode';", /Only client/],
  ['server/src/model/a.ts', "import '../training/a';", /only earlier/],
  ['server/src/operations/a.ts', "import '../api';", /only earlier/],
  ['server/src/cli/a.ts', "import { a } from '../operations/a';", /works through api/],
  ['server/src/training/a.ts', "import 'node:worker_threads';", /Only tasks/],
  ['common/a.ts', "import '../server/src/base/a';", /nothing from outside/],
  ['server/src/base/errors.ts', "import './unreadable';", /circle.*unreadable.ts > .*errors.ts/],
  ['server/src/tasks/reporter.ts', "import type { A } from './pool';", /circle.*pool.ts > .*reporter.ts/],
  ['server/src/operations/a.ts', 'console.log(1);', /console/],
  ['server/src/library/a.ts', 'process.exit(1);', /process.exit/],
  ['server/src/misc/a.ts', 'export {};', /in no layer/],
  ['client/src/a.ts', "import { a } from '../../server/src/lsp/messages';", /import type/],
  ['client/src/a.ts', "import type { A } from '../../server/src/corpus/token';", /import type/],
] as const;

const ALLOWED = [
  ['server/src/model/a.ts', "import { a } from '../corpus/formats/a';"],
  ['server/src/corpus/formats/a.ts', "import { a } from '../token';"],
  ['server/src/tagset/a.ts', "import nkjp from '../../resources/tagsets/nkjp.json';"],
  ['server/src/lsp/a.ts', "import 'vscode-languageserver/node';"],
  ['server/src/cli/a.ts', "import 'commander';"],
  ['server/src/cli/a.ts', "import { a } from '../api';"],
  ['client/src/a.ts', "import { a } from '../../common/numbers';"],
  ['client/src/a.ts', "import type { A } from '../../server/src/lsp/messages';"],
];

describe('the layer rule', () => {
  for (const [file, code, message] of REJECTED) {
    it(`rejects ${code} in ${file}`, async () => assert.match(await faults(file, code), message));
  }
  for (const [file, code] of ALLOWED) {
    it(`allows ${code} in ${file}`, async () => assert.equal(await faults(file, code), ''));
  }
});
