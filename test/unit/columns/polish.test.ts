import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { polishColumns } from '../../../server/src/columns/polish';

/** Words are `form/lemma/tag`, or a bare form if undecided. The one in question starts with `>`. */
function columnsIn(sentence: string) {
  const items = sentence.split(' ');
  const index = Math.max(
    0,
    items.findIndex((item) => item.startsWith('>')),
  );
  const words = items.map((item) => {
    const [form, lemma = '', tag = ''] = item.replace(/^>/, '').split('/');
    return { form, lemma: lemma.replaceAll('_', '\u00a0'), tag };
  });
  const result = polishColumns((offset) => words[index + offset]);
  return result && `${result.upos} ${[...result.feats].sort().join('|')}`.trim();
}

const COMMA = ',/,/interp';
const IS = '>jest/być/fin:sg:ter:imperf';
const CAT = 'kot/kot/subst:sg:nom:m2';

test('a tag and its lemma give the part of speech and all the features', () => {
  for (const [word, expected] of [
    ['kotem/kot:Sm2/subst:sg:inst:m2', 'NOUN Animacy=Nhum|Case=Ins|Gender=Masc|Number=Sing'],
    ['Wisłę/Wisła/subst:sg:acc:f', 'PROPN Case=Acc|Gender=Fem|Number=Sing'],
    ['Woda/woda:Sf/subst:sg:nom:f', 'NOUN Case=Nom|Gender=Fem|Number=Sing'],
    ['niczym/nic/subst:sg:loc:n:ncol', 'PRON Case=Loc|Gender=Neut|Number=Sing|PronType=Neg'],
    [
      'naszą/nasz/adj:sg:acc:f:pos',
      'DET Case=Acc|Gender=Fem|Number=Sing|Number[psor]=Plur|Person=1|Poss=Yes|PronType=Prs',
    ],
    ['XV/XV/adj:sg:nom:f:pos', 'ADJ Case=Nom|Degree=Pos|Gender=Fem|NumForm=Roman|NumType=Ord|Number=Sing'],
    ['12/12/num:pl:nom:f:rec', 'NUM Case=Nom|Gender=Fem|NumForm=Digit|NumType=Card|Number=Plur'],
    ['kilka/kilka/num:pl:nom:f:rec', 'DET Case=Nom|Gender=Fem|Number=Plur|PronType=Ind'],
    [
      'zjem/zjeść/fin:sg:pri:perf',
      'VERB Aspect=Perf|Mood=Ind|Number=Sing|Person=1|Tense=Fut|VerbForm=Fin|Voice=Act',
    ],
    ['ze/z/prep:inst:wok', 'ADP AdpType=Prep|Variant=Long'],
    ['temu/temu/prep:acc', 'ADP AdpType=Post|Case=Acc'],
    ['„/„/interp', 'PUNCT PunctSide=Ini|PunctType=Quot'],
    ['+/+/interp', 'SYM'],
    ['ul/ulica/brev:pun', 'NOUN Abbr=Yes'],
    ['płn/północny/brev:pun', 'ADJ Abbr=Yes'],
    ['T/T/brev:pun', 'PROPN Abbr=Yes'],
  ]) {
    assert.equal(columnsIn(word), expected);
  }
});

test('the tagsets give the same columns where they describe a word differently', () => {
  for (const [expected, ...words] of [
    ['NOUN Case=Gen|Gender=Neut|Number=Ptan', 'ust/usta/subst:pl:gen:n:pt', 'ust/usta/subst:pl:gen:n'],
    [
      'NOUN Case=Nom|Gender=Neut|NumType=Sets|Number=Sing',
      'cielę/cielę/subst:sg:nom:n:col',
      'cielę/cielę/subst:sg:nom:n',
    ],
    [
      'NUM Case=Nom|Gender=Neut|NumForm=Word|NumType=Sets|Number=Plur',
      'troje/trzy/num:pl:nom:n:rec:col',
      'troje/troje/numcol:pl:nom:n:rec',
    ],
    ['PRON PronType=Prs|Reflex=Yes', 'się/się/part', 'się/się/qub'],
    ['ADV Degree=Cmp', 'ciszej/cicho/adv:com', 'ciszej/cicho/adv:comp'],
    ['ADJ Case=Dat|PrepCase=Pre', 'czesku/czeski/adjp:dat', 'czesku/czeski/adjp'],
    ['SCONJ', 'że/że/comp', 'że/że/conj'],
    ['SCONJ ConjType=Comp', 'niż/niż/comp', 'niż/niż/conj', 'niż/niż/prep:nom'],
    [
      'SCONJ ConjType=Comp',
      `śpi/spać/fin:sg:ter:imperf >jak/jak/comp ${CAT}`,
      `śpi/spać/fin:sg:ter:imperf >jak/jak/adv:pos ${CAT}`,
    ],
    ['ADV Abbr=Yes', 'np/na_przykład/brev:pun'],
    ['X NumForm=Digit', '7/7/dig', 'art . >7/7/adj:sg:nom:m3:pos', '>7/7/num:pl:nom:m3:rec )'],
    ['X Foreign=Yes', 'the/the/ign', 'the/the/xxx'],
  ]) {
    for (const word of words) assert.equal(columnsIn(word), expected, word);
  }
});

test('a verb is an auxiliary when something completes it', () => {
  for (const [sentence, expected] of [
    [`${CAT} ${IS} głodny/głodny/adj:sg:nom:m2:pos`, 'AUX'],
    [`${CAT} ${IS} ssakiem/ssak/subst:sg:inst:m2`, 'AUX'],
    [`${CAT} ${IS} pod/pod/prep:inst:nwok stołem/stół/subst:sg:inst:m3`, 'VERB'],
    [`tu/tu/adv ${IS} czarny/czarny/adj:sg:nom:m2:pos ${CAT}`, 'VERB'],
    [`${CAT} >będzie/być/bedzie:sg:ter:imperf spał/spać/praet:sg:m2:imperf`, 'AUX'],
    [`${CAT} >został/zostać/praet:sg:m2:perf umyty/umyć/ppas:sg:nom:m2:perf:aff`, 'AUX'],
    [`${CAT} >został/zostać/praet:sg:m2:perf sam/sam/adj:sg:nom:m2:pos`, 'VERB'],
  ]) {
    assert.equal(columnsIn(sentence)?.split(' ')[0], expected, sentence);
  }
});

test('a pronoun is relative after its antecedent, and otherwise asks', () => {
  for (const [sentence, expected] of [
    [`${CAT} ${COMMA} o/o/prep:loc >którym/który/adj:sg:loc:m2:pos`, 'Rel'],
    ['kot , >który/który/adj:sg:nom:m2:pos', 'Rel'],
    [`>Który/który/adj:sg:nom:m2:pos ${CAT}`, 'Int'],
    [`dom/dom/subst:sg:nom:m3 ${COMMA} >gdzie/gdzie/adv`, 'Rel'],
    [`wiem/wiedzieć/fin:sg:pri:imperf ${COMMA} >gdzie/gdzie/adv`, 'Int'],
    [`to/to/subst:sg:nom:n ${COMMA} >co/co/subst:sg:nom:n`, 'Rel'],
  ]) {
    assert.match(columnsIn(sentence) ?? '', new RegExp(`PronType=${expected}`), sentence);
  }
});

test('the first word of a fixed expression has its part of speech', () => {
  assert.equal(columnsIn('>Zgodnie/zgodnie/adv:pos ze/z/prep:inst:wok'), 'ADV Degree=Pos|ExtPos=ADP');
  assert.equal(columnsIn('>na/na/prep:acc przykład'), 'ADP AdpType=Prep|ExtPos=PART');
  assert.equal(columnsIn('>na/na/prep:acc stół'), 'ADP AdpType=Prep');
});

test('every class of the built-in tagsets has a rule, even with wrong values, and no other class has', () => {
  for (const name of ['nkjp', 'sgjp', 'ipipan']) {
    const { classes } = JSON.parse(readFileSync(`server/resources/tagsets/${name}.json`, 'utf8'));
    for (const { name: wordClass } of classes) {
      for (const values of ['', ':', ':constructor:sg:pl']) {
        assert.match(columnsIn(`być/być/${wordClass}${values}`) ?? '', /^[A-Z]+( [^ ]+=\w+)?$/, wordClass);
      }
    }
  }
  for (const tag of ['', 'VLdscm-', 'NN', 'constructor']) assert.equal(columnsIn(`x/x/${tag}`), undefined);
});

test('the rules look at most 30 words either way', () => {
  let furthest = 0;
  polishColumns((offset) => {
    furthest = Math.max(furthest, Math.abs(offset));
    return offset === 0
      ? { form: 'jest', lemma: 'być', tag: 'fin:sg:ter:imperf' }
      : { form: 'a', lemma: '', tag: '' };
  });
  assert.equal(furthest, 30);
});
