import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { disamb, folderWith, jsonSentences } from '../support/cli';
import { SMALL_NETWORK, TOY_TEXT } from '../support/toy-corpus';

describe('training several taggers', () => {
  const cwd = folderWith({ 'toy.txt': TOY_TEXT });
  const cache = (process.env.DISAMB_MEMBER_CACHE = join(cwd, 'cache'));
  const train = (...flags: string[]) => {
    const members = ['--taggers', 'hmm,crf', '--tuning-folds', '2', '--dictionary', 'none'];
    const { status, stderr } = disamb(['train', 'toy.txt', '-o', 'toy.model', ...members, ...flags], { cwd });
    assert.equal(status, 0, stderr);
    return readFileSync(join(cwd, 'toy.model'));
  };
  const entries = () => readdirSync(cache).map((name) => join(cache, name));
  // An entry that is written again is a new file.
  const identities = () => entries().map((path) => statSync(path).ino);

  test('gives one model, whatever the threads and the cache do', () => {
    const alone = train('--voter', 'wpdv', '--jobs', '1', '--no-cache');
    assert.ok(!existsSync(cache));
    assert.ok(train('--voter', 'wpdv', '--jobs', '2').equals(alone));
    assert.equal(entries().length, 2 * 3);
    writeFileSync(entries()[0], 'damaged');
    assert.ok(train('--voter', 'wpdv').equals(alone));
  });

  test('trains no member again for another voter, but does for another seed', () => {
    const before = identities();
    train('--voter', 'lex-pair');
    assert.deepEqual(identities(), before);
    train('--seed', '2');
    assert.equal(entries().length, 2 * before.length);
  });

  test('shares the networks of a lone neural tagger among threads, to the same end', () => {
    const options = { taggers: ['neural'], taggerOptions: { neural: { ...SMALL_NETWORK, epochs: 1 } } };
    writeFileSync(join(cwd, 'neural.json'), JSON.stringify(options));
    const [alone, shared] = ['1', '2'].map((jobs) => {
      disamb(['train', 'toy.txt', '-o', `${jobs}.model`, '--config', 'neural.json', '--jobs', jobs], { cwd });
      return readFileSync(join(cwd, `${jobs}.model`));
    });
    assert.ok(shared.equals(alone));
  });

  test("passes on a member's refusal from its thread", () => {
    const options = {
      taggers: ['hmm', 'tiered-crf'],
      taggerOptions: { 'tiered-crf': { tiers: [['colour']] } },
    };
    writeFileSync(join(cwd, 'bad.json'), JSON.stringify(options));
    const flags = ['--config', 'bad.json', '--jobs', '2'];
    const { status, stderr } = disamb(['train', 'toy.txt', '-o', 'bad.model', ...flags], { cwd });
    assert.equal(status, 2);
    assert.match(stderr, /^error: .*colour/m);
  });
});

test('a model split by theme tags each file as its folder does', () => {
  const said = (tag: string) => `to\tspace\n\tto\t${tag}\tdisamb\n\n`.repeat(3);
  const bare = 'to\tspace\n\tto\tpred\n\tto\tconj\n\n';
  const cwd = folderWith({
    'gold/news/a.txt': said('pred'),
    'gold/plays/b.txt': said('conj'),
    'new/news/c.txt': bare,
    'new/plays/d.txt': bare,
  });
  const { stderr } = disamb(['train', 'gold', '-o', 'm.model', '--split', 'themes', '--taggers', 'hmm'], {
    cwd,
  });
  assert.match(stderr, /Theme plays: its 3 tokens are too few[^]*each theme too: news, plays/);
  const { stdout } = disamb(['tag', 'new', '-m', 'm.model', '--to', 'json'], { cwd });
  assert.deepEqual(
    jsonSentences(stdout).map(([{ readings }]) => readings.find(({ chosen }) => chosen)?.tag),
    ['pred', 'conj'],
  );
});
