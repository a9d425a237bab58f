import assert from 'node:assert/strict';
import { test } from 'node:test';
import { disamb, folderWith } from '../support/cli';
import { LATIN } from '../support/languages';
import { treebank } from '../support/treebank';

const cwd = folderWith({
  'latin.txt': LATIN.words.join(' '),
  'finnish.conllu': treebank(['Kissa kissa NOUN _ Case=Nom', 'on olla AUX _ _', 'kotona kotona ADV _ _']),
  'polish.txt': 'Zazolc gesla jazn, bo wczoraj sie spoznilem i nie zdazylem zjesc sniadania z Quentinem.',
  'polish.conllu': treebank(['Kot kot NOUN _ Case=Nom', 'jest być AUX _ _', 'chrumkaśny chrumkaśny ADJ _ _']),
});

test('text in another language is refused, unless the model is named', () => {
  for (const args of [
    ['tag', 'finnish.conllu'],
    ['analyse', 'latin.txt', '--to', 'plain'],
  ]) {
    const { status, stdout, stderr } = disamb(args, { cwd });
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /for Polish, but the text seems to be in another language/);
  }
  const named = disamb(['tag', 'finnish.conllu', '-m', 'starter'], { cwd });
  assert.equal(named.status, 0);
  assert.match(named.stderr, /warning: .*another language/);
});

test('check leaves the model out for another language', () => {
  const { status, stderr } = disamb(['check', 'finnish.conllu'], { cwd });
  assert.equal(status, 0);
  assert.match(stderr, /another language.*not checked/);
});

test('Polish passes with no diacritics, and with new words', () => {
  const { status, stderr } = disamb(['tag', 'polish.txt', 'polish.conllu', '--to', 'json'], { cwd });
  assert.equal(status, 0);
  assert.doesNotMatch(stderr, /language/);
});
