import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { requirePrograms, run } from '../../scripts/support/programs';
import { scratchFolder } from '../../scripts/support/task';
import { ROOT } from '../support/shared';

const SENTENCE = ['Widzę', 'czarnego', 'kota', '.']
  .map((form, index) => [index + 1, form, ...Array(8).fill('_')].join('\t') + '\n')
  .join('');

/** Installs into a new project outside the checkout, and returns its folder. */
async function install(specifier: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  await run('npm', ['install', '--no-audit', '--no-fund', specifier], { cwd });
  return cwd;
}

async function assertTags(cwd: string) {
  writeFileSync(join(cwd, 'cat.conllu'), `${SENTENCE}\n`);
  const disamb = join(cwd, 'node_modules', '.bin', 'disamb');
  const output = await run(disamb, ['tag', 'cat.conllu'], { cwd });
  assert.match(output, /^1\tWidzę\twidzieć\t\S+\tfin:sg:pri:imperf\t/m);
  assert.match(output, /^3\tkota\tkot\t\S+\tsubst:sg:/m);
}

function assertContents(cwd: string) {
  const installed = join(cwd, 'node_modules', 'disamb');
  const top = ['LICENSE', 'NOTICES.md', 'README.md', 'dist', 'package.json', 'server'];
  assert.deepEqual(readdirSync(installed).sort(), top);
  assert.deepEqual(readdirSync(join(installed, 'server')), ['resources']);
  const read = (path: string) => readFileSync(join(installed, path), 'utf8');
  assert.match(read('server/resources/dictionary/polish.LICENSE.txt'), /Miłkowski/);
  assert.match(read('dist/api.d.ts'), /export declare function loadModel/);
  assert.match(read('dist/THIRD-PARTY-LICENSES.txt'), /^commander /m);
}

/** A repository of the working tree as it is now, without what git ignores. */
async function commitWorkingTree() {
  await requirePrograms({ git: 'git' });
  const cwd = scratchFolder();
  await run('git', ['init', '--quiet'], { cwd });
  // Through the new repository, so that the checkout need not be one.
  const listing = await run('git', [
    `--git-dir=${cwd}/.git`,
    'ls-files',
    '-z',
    '--others',
    '--exclude-standard',
  ]);
  for (const path of listing.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(cwd, path));
  }
  await run('git', ['add', '--all'], { cwd });
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  await run('git', [...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Test'], { cwd });
  return cwd;
}

let packing: Promise<string> | undefined;

/** A project that has installed what `npm pack` writes. */
function packed() {
  const folder = scratchFolder();
  return (packing ??= run('npm', ['pack', '--pack-destination', folder]).then(() =>
    install(join(folder, readdirSync(folder)[0])),
  ));
}

describe('the examples on the page of the library work in a packed install', () => {
  const page = readFileSync(join(ROOT, 'docs', 'library.md'), 'utf8');
  const examples = [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)];
  it('there are some for import, for require and for types', () =>
    assert.deepEqual(new Set(examples.map(([, language]) => language)), new Set(['js', 'cjs', 'ts'])));

  for (const [index, [, language, code]] of examples.entries()) {
    it(`${language}: ${code.match(/^.*'disamb'.*$/m)}`, async () => {
      const cwd = join(await packed(), `example-${index}`);
      cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
      const file = `example.${language === 'cjs' ? language : `m${language}`}`;
      writeFileSync(join(cwd, file), code);
      // The project has no types but the package's own.
      const compiler = [
        require.resolve('typescript/bin/tsc'),
        '--strict',
        '--noEmit',
        '--module',
        'node16',
        '--target',
        'es2022',
      ];
      const output = await run(process.execPath, [...(language === 'ts' ? compiler : []), file], { cwd });
      const printed = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
      assert.equal(output, printed.join(''));
    });
  }
});

describe('installed outside the checkout, disamb tags a sentence', () => {
  it('from npm pack', async () => {
    assertContents(await packed());
    await assertTags(await packed());
  });

  it('from a git URL', async () => {
    const project = await install(`git+${pathToFileURL(await commitWorkingTree())}`);
    assertContents(project);
    await assertTags(project);
  });
});
