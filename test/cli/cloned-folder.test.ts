// Nothing in a cloned folder makes Disamb run a program, read without end or pass over a corpus in silence.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { ANNA, annotation, PIOTR } from '../support/annotations';
import { disamb, folderWith } from '../support/cli';
import { gitIn } from '../support/git';

/** Git settings under which reading a missing object creates the file `mark`. */
const fetching = (mark: string) =>
  `[core]\nrepositoryformatversion = 1\nbare = false\nworktree = .\n[extensions]\npartialClone = origin\n` +
  `[protocol "file"]\nallow = always\n[remote "origin"]\npromisor = true\nurl = .\nuploadpack = "touch '${mark}'; false"\n`;

describe('a cloned folder', { skip: process.platform === 'win32' && 'it needs links and devices' }, () => {
  test('starts no program through a tracked folder that looks like a repository', () => {
    const mark = join(folderWith(), 'ran');
    const cwd = folderWith({
      'texts/a.xml': annotation(ANNA),
      'texts/HEAD': `${'1'.repeat(40)}\n`,
      'texts/config': fetching(mark),
      'texts/objects/keep': '',
      'texts/refs/keep': '',
    });
    const git = gitIn(cwd);
    git('init');
    git('add', '.');
    git('commit', '-m', 'Annotate');
    writeFileSync(join(cwd, 'texts/a.xml'), annotation(PIOTR));
    assert.match(disamb(['compare', '--head', 'texts/a.xml'], { cwd }).stdout, /HEAD +kura subst:sg:dat:f/);
    assert.ok(!existsSync(mark));
  });

  test('starts no program through the settings of the repository itself', () => {
    const mark = join(folderWith(), 'ran');
    const cwd = folderWith({ 'a.xml': annotation(ANNA) });
    gitIn(cwd)('init');
    writeFileSync(join(cwd, '.git/HEAD'), `${'1'.repeat(40)}\n`);
    writeFileSync(join(cwd, '.git/config'), fetching(mark).replace('worktree = .', ''));
    assert.equal(disamb(['compare', '--head', 'a.xml'], { cwd }).status, 2);
    assert.ok(!existsSync(mark));
  });

  test('cannot have a device or a huge file read as a model, rules, a tagset or a dictionary', () => {
    const cwd = folderWith({ 'a.xml': annotation(ANNA), 'huge.wccl': '' });
    symlinkSync('/dev/zero', join(cwd, 'link'));
    truncateSync(join(cwd, 'huge.wccl'), 2 ** 24 + 1);
    for (const args of [
      ['check', '-m'],
      ['check', '--rules'],
      ['check', '--tagset'],
      ['tag', '--dictionary'],
    ]) {
      const { status, stderr } = disamb([...args, './link', 'a.xml'], { cwd });
      assert.deepEqual([status, /link: it is a device/.test(stderr)], [2, true], stderr);
    }
    assert.match(disamb(['check', '--rules', 'huge.wccl', 'a.xml'], { cwd }).stderr, /limit of 16 MB/);
  });

  test('has each unreadable corpus named, and its other files counted', () => {
    const cwd = folderWith({
      'texts/a.xml': annotation(ANNA),
      'texts/zeroed.conllu': Buffer.alloc(100),
      'texts/empty.xml': '',
      'texts/pom.xml': '<project/>',
      'texts/README.md': 'Notes',
      'beside.xml': annotation(ANNA),
    });
    mkdirSync(join(cwd, 'out'));
    symlinkSync('gone', join(cwd, 'texts/moved.dag'));
    symlinkSync('..', join(cwd, 'texts/up'));
    for (const args of [['check'], ['tag', '-o', 'out'], ['query', 'kurze']]) {
      const { stdout, stderr } = disamb([...args, 'texts'], { cwd });
      assert.deepEqual(stderr.match(/Skipped .*/g)?.sort(), [
        'Skipped 3 files in texts that are no corpora.',
        'Skipped texts/empty.xml, which is empty.',
        'Skipped texts/moved.dag, which does not lead to a regular file.',
        'Skipped texts/zeroed.conllu, which is not text in UTF-8, UTF-16 or a single-byte code page.',
      ]);
      assert.doesNotMatch(stdout + stderr, /beside|Checked 2/);
    }
  });
});
