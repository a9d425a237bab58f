import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PackedTable, packTable } from '../../../server/src/base/packed-table';
import { Analyser } from '../../../server/src/morphology/analyser';
import { polishDictionary } from '../../../server/src/morphology/polish/dictionary';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import { NKJP } from '../../../server/src/tagset/builtin';
import { goldOf, tokensOf, TOY_CORPUS } from '../../support/toy-corpus';

const dictionary = polishDictionary(NKJP);
const withExtra = (text: string) =>
  reanalyse([...TOY_CORPUS.sentences, goldOf(tokensOf(text))], NKJP, dictionary, () => {});
const texts = (candidates: readonly { tag: { text: string } }[]) => candidates.map(({ tag }) => tag.text);

test('what features see of a token does not depend on its own answer', () => {
  const seen = (tag: string) => withExtra(`grzdyla/grzdyla/${tag}`).sentences.at(-1)!.words[0].ambiguityClass;
  assert.deepEqual(seen('interj'), seen('subst:sg:nom:f'));
});

test('a reading that the analyser cannot recover makes an unknown word that keeps it', () => {
  const {
    words: [word],
    gold,
    supplied,
  } = withExtra('kura/kura/interj').sentences.at(-1)!;
  assert.ok(word.unknown && supplied[0]);
  assert.equal(word.candidates[gold[0]!.indexOf(true)].tag.text, 'interj');
  assert.ok(!texts(word.ambiguityClass).includes('interj'));
});

test('candidates come from the dictionary, the lexicon and the guesser', () => {
  const analyser = new Analyser(
    NKJP,
    dictionary,
    withExtra('kura/kura/interj zdrybę/zdryba/subst:sg:acc:f').morphology,
  );
  const sources = analyser.word('kura', false).candidates.map(({ tag, source }) => `${tag.text} ${source}`);
  assert.ok(sources.includes('subst:sg:nom:f dictionary') && sources.includes('interj lexicon'));
  const { unknown, candidates } = analyser.word('grzdybę', false);
  assert.ok(unknown);
  assert.deepEqual([candidates[0].tag.text, candidates[0].lemmas[0].lemma], ['subst:sg:acc:f', 'grzdyba']);
  assert.deepEqual(analyser.word('żabę'.normalize('NFD'), false), analyser.word('żabę', false));
});

test('a packed table finds every key and no other', () => {
  const keys = ['', 'a', 'a b', 'a"', 'a\n', 'a\t', 'ab', 'ż', '😀', '\\', '!'];
  const table = new PackedTable(packTable(new Map(keys.map((key, index) => [key, [index]]))));
  assert.deepEqual(
    keys.map((key) => table.get(key)),
    keys.map((_, index) => [index]),
  );
  for (const key of ['aa', 'b', ' ', 'żż']) assert.equal(table.get(key), undefined);
});
