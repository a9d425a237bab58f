import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { highlight, piecesIn } from './highlight';

const CASES = {
  plain: [
    [
      'a token and its readings',
      'kota\tspace\n\tkot\tsubst:gen.acc\tdisamb\n\tkota\tign\n',
      'form(kota) lemma(kot) class(subst) value(gen) value(acc) chosen(disamb) lemma(kota) class(ign)',
    ],
    ['a token with no white-space column', 'et cetera', 'form(et cetera)'],
    ['keywords that are only text', 'disamb\tnone\n\tdisamb\txxx', 'form(disamb) lemma(disamb) class(xxx)'],
    ['a weight as no choice', '\t#\tinterp\t0.250', 'lemma(#) class(interp)'],
    ['a reading that is half typed', '\tkot', 'lemma(kot)'],
  ],
  conllu: [
    [
      'a word',
      '1\tkota\tkot\tNOUN\tsubst:sg\tCase=Gen\t0\troot\t_\t_',
      'form(kota) lemma(kot) class(subst) value(sg)',
    ],
    [
      'no tag in an empty XPOS',
      '2\t10 000\t10 000\tNUM\t_\t_\t1\tnummod\t_\t_',
      'form(10 000) lemma(10 000)',
    ],
    ['an empty node', '2.1\tma\tmieć\tVERB\tfin\t_\t_\t_\t_\t_', 'form(ma) lemma(mieć) class(fin)'],
    [
      'a tag in CoNLL-U Plus only where XPOS is fifth',
      '# global.columns = ID FORM LEMMA UPOS XPOS NE\n1\tma\tmieć\tVERB\tfin\tO',
      'form(ma) lemma(mieć) class(fin)',
    ],
    ['no tag in other columns', '# global.columns = ID FORM UPOS HEAD DEPREL\n\n1\tma\tVERB\t0\troot', ''],
    ['a range', '3-4\tbyłem', 'form(byłem)'],
    [
      '# as a form but not as a comment',
      '# text = 1\tkot\n1\t#\t#\t_\tinterp',
      'form(#) lemma(#) class(interp)',
    ],
  ],
};

for (const [format, cases] of Object.entries(CASES)) {
  describe(`the ${format} grammar marks`, () => {
    for (const [name, text, expected] of cases) {
      it(name, async () => assert.equal(await highlight(format, text), expected));
    }
  });
}

it('the plain grammar knows all five white-space words', async () => {
  const words = ['none', 'space', 'spaces', 'newline', 'newlines'];
  const text = words.map((word) => `kot\t${word}`).join('\n');
  assert.deepEqual(await piecesIn('constant.language', 'plain', text), words);
});

it('the conllu grammar marks the other columns', async () => {
  const text = '2\tkota\tkot\tNOUN\tsubst\tCase=Gen|Number[psor]=Sing\t1\tobj\t_\tSpaceAfter=No';
  assert.deepEqual(await piecesIn('constant.numeric', 'conllu', text), ['2', '1']);
  assert.deepEqual(await piecesIn('storage.type', 'conllu', text), ['NOUN']);
  assert.deepEqual(await piecesIn('entity.other', 'conllu', text), ['Case', 'Number[psor]', 'SpaceAfter']);
});
