import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { highlight, piecesIn } from './highlight';

const CASES = [
  [
    'a token on one line',
    '<tok><orth>kota</orth><lex disamb="1"><base>kot</base><ctag>subst:sg</ctag></lex></tok>',
    'form(kota) chosen(disamb="1") lemma(kot) class(subst) value(sg)',
  ],
  [
    'a reading spread over lines',
    "<lex\n disamb='1'>\n <base>et cetera</base>\n <ctag>\n  qub\n </ctag>\n</lex>",
    "chosen(disamb='1') lemma(et cetera) class(qub)",
  ],
  ['a dotted tag', '<ctag>subst:nom.acc</ctag>', 'class(subst) value(nom) value(acc)'],
  ['a colon as the lemma', '<base>:</base><ctag>interp</ctag>', 'lemma(:) class(interp)'],
  ['a form with attributes', '<orth id="o1">żółw</orth>', 'form(żółw)'],
  ['a form in CDATA', '<orth><![CDATA[<3]]></orth>', 'form(<3)'],
  ['no mark on a rejected reading', '<lex disamb="0"><lex disamb_sh="0"><lex not_disamb="1">', ''],
  ['nothing in a comment', '<!-- <orth>pies</orth>\n<lex disamb="1"> --><orth>kot</orth>', 'form(kot)'],
  ['nothing after an empty lemma', '<base />tekst<ctag>ign</ctag>', 'class(ign)'],
  ['what follows an unclosed form', '<orth>kot\n<lex><base>kot</base>', 'form(kot) lemma(kot)'],
  ['what follows an unclosed quote', '<lex disamb="1\n<base>kot</base>', 'lemma(kot)'],
];

for (const format of ['xces', 'ccl']) {
  describe(`the ${format} grammar marks`, () => {
    for (const [name, text, expected] of CASES) {
      it(name, async () => assert.equal(await highlight(format, text), expected));
    }

    it('what disamb_sh rejects and keeps', async () => {
      const text = '<lex disamb_sh="0"><lex disamb_sh="1">';
      assert.deepEqual(await piecesIn('markup.deleted', format, text), ['disamb_sh="0"']);
      assert.equal(await highlight(format, text), 'chosen(disamb_sh="1")');
    });

    it('elements, attributes and references', async () => {
      const text = '<?xml version="1.0"?>\n<chunk xml:id="p1"><ns/><orth>A&amp;B</orth>';
      assert.deepEqual(await piecesIn('entity.name.tag', format, text), [
        'xml',
        'chunk',
        'ns',
        'orth',
        'orth',
      ]);
      assert.deepEqual(await piecesIn('entity.other.attribute-name', format, text), ['version', 'xml:id']);
      assert.deepEqual(await piecesIn('constant.character', format, text), ['&amp;']);
    });
  });
}

it('the ccl grammar marks the annotations that a token is in', async () => {
  const text = '<ann chan="city">0</ann><ann chan="person" head="1">12</ann>';
  assert.deepEqual(await piecesIn('constant.numeric', 'ccl', text), ['12']);
});
