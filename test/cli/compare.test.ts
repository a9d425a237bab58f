import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DEADLINE_MS } from '../../scripts/support/deadline';
import { ANNA, annotation, PIOTR } from '../support/annotations';
import { disamb, folderWith } from '../support/cli';
import { gitIn } from '../support/git';
import { ROOT } from '../support/shared';

const FILES = { 'anna.xml': annotation(ANNA), 'piotr.conllu': annotation(PIOTR, 'conllu') };
const BOTH = ['compare', ...Object.keys(FILES)];

test('prints the disagreements and the figures, or JSON', () => {
  const cwd = folderWith(FILES);
  const { status, stdout } = disamb(BOTH, { cwd });
  assert.equal(status, 0);
  assert.match(stdout, /^anna.xml:\d+:\d+: tag: Dał \[kurze\] ziarna.*\n {2}anna {3}kura subst:sg:dat:f\n/);
  assert.match(stdout, /^Full tag +6 +83\.33% +0\.793 +0\.807$/m);
  const piped = disamb(['compare', 'anna.xml', '-', '--json'], { cwd, input: FILES['piotr.conllu'] });
  assert.deepEqual(JSON.parse(piped.stdout).lemma.pairs, [
    { annotators: ['anna', 'stdin'], tokens: 6, observed: 1, kappa: 1 },
  ]);
  assert.match(disamb(['compare', 'anna.xml'], { cwd }).stderr, /two or more/);
});

test('never overwrites a source, nor a merged file unasked', () => {
  const cwd = folderWith(FILES);
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  symlinkSync('anna.xml', join(cwd, 'soft.xml'));
  linkSync(join(cwd, 'piotr.conllu'), join(cwd, 'hard.conllu'));
  for (const output of ['./anna.xml', 'soft.xml', 'hard.conllu']) {
    const { status, stderr } = disamb([...BOTH, '-o', output, '--force'], { cwd });
    assert.deepEqual([status, /never changed/.test(stderr)], [2, true]);
  }
  assert.equal(disamb([...BOTH, '-o', 'gold/m.xml'], { cwd }).status, 0);
  assert.ok(existsSync(join(cwd, '.disamb/opinions/gold/m.xml.jsonl')));
  const merged = read('gold/m.xml');
  writeFileSync(join(cwd, 'gold/m.xml'), 'half done');
  assert.match(disamb([...BOTH, '-o', 'gold/m.xml'], { cwd }).stderr, /exists.*--force/);
  assert.equal(read('gold/m.xml'), 'half done');
  disamb([...BOTH, '-o', 'gold/m.xml', '--force'], { cwd });
  assert.deepEqual(['gold/m.xml', ...Object.keys(FILES)].map(read), [merged, ...Object.values(FILES)]);
});

test('compares a file with its last commit', { skip: spawnSync('git').error && 'git is missing' }, () => {
  const name = 'a b; $(c).xml';
  const cwd = folderWith({ [`texts/${name}`]: annotation(ANNA), ...FILES });
  const git = gitIn(cwd);
  const run = (file = `texts/${name}`) => disamb(['compare', '--head', file], { cwd });
  assert.match(run().stderr, /not in a git repository/);
  git('init');
  assert.match(run().stderr, /no commit yet/);
  git('add', 'texts');
  git('commit', '-m', 'Annotate');
  assert.match(run('anna.xml').stderr, /untracked/);
  writeFileSync(join(cwd, 'texts', name), annotation(PIOTR));
  assert.match(run().stdout, /HEAD +kura subst:sg:dat:f/);
  const args = [join(ROOT, 'dist/cli.js'), 'compare', '--head', 'anna.xml'];
  assert.match(
    String(spawnSync(process.execPath, args, { cwd, env: { PATH: cwd }, timeout: DEADLINE_MS }).stderr),
    /needs git/,
  );
});
