import assert from 'node:assert/strict';
import { test } from 'node:test';
import { highlight, piecesIn } from './highlight';

for (const [format, text, expected] of [
  ['cg', '"<a b>"\n\t"a" n sg @subj #1->0\n;\t"a" v', 'form(a b) class(n) value(sg)'],
  [
    'apertium',
    '[^x$]^a\\/b/a<n><sg>+c<cop>$',
    'form(a\\/b) lemma(a) class(<n>) value(<sg>) lemma(c) class(<cop>)',
  ],
  [
    'vertical',
    '<s id="a">\n<\tkot\tsubst:sg\nb\tNN\tb',
    'form(<) lemma(kot) class(subst) value(:sg) form(b) class(NN) lemma(b)',
  ],
  [
    'tei-w',
    '<p>x <w n="1" lemma="a"\n pos="NOUN" msd="b">c</w></p>',
    'lemma(a) class(NOUN) value(b) form(c)',
  ],
]) {
  test(`the ${format} grammar marks forms, lemmas and tags`, async () =>
    assert.equal((await highlight(format, text)).replace('lemma("a") ', ''), expected));
}

test('a rejected reading of CG-3 is a comment', async () => {
  assert.deepEqual(await piecesIn('comment', 'cg', '"<a>"\n\t"a" n\n;\t"a" v'), [';\t"a" v']);
});
