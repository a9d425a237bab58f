import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { analyse, check } from '../../../server/src/api';
import { formatNamed } from '../../../server/src/corpus/formats';
import { loadModel } from '../../../server/src/model/model-file';
import { analyseText, segmentText } from '../../../server/src/model/running-text';
import { folderWith } from '../../support/cli';
import { treebank } from '../../support/treebank';

const starter = loadModel();

/** Tokens are parted by a space or, where the text has none, by `|`; sentences by ` / `, paragraphs by ` // `. */
async function segmented(text: string) {
  return [...segmentText(text, await starter)]
    .map(({ tokens, startsParagraph }, index) => {
      const forms = tokens.map(
        ({ form, spaceBefore }, at) => (at === 0 ? '' : spaceBefore ? ' ' : '|') + form,
      );
      return (index === 0 ? '' : startsParagraph ? ' // ' : ' / ') + forms.join('');
    })
    .join('');
}

for (const expected of [
  'Zrobił|by|m to|, gdyby|ś chciała|.',
  'Mówią|, że|śmy do|ń nie pisali|.',
  'Wczoraj miał|em czas|.',
  'Kupił worek z miałem|.',
  'Coś tam z tym słabym czymś|.',
  'MOGŁ|EM PRZYJŚĆ|!',
  'Prof|. J|. Nowak mieszka m.in|. przy ul|. Długiej|. / Ma psa|.',
  'Było to w 1990 r|. / Potem wyjechał|.',
  'Na 10-lecie PRL-u dał 3,5 kg biało|-|czerwonych flag|.',
  'Pisz na jan@example.org albo wejdź na https://example.org/a?b=1|, dobrze|? / Tak :-)',
  "Film Kennedy'ego trwa|.|.|. / Długo|.",
]) {
  test(expected, async () => {
    const text = expected.replaceAll('|', '').replaceAll(' / ', ' ');
    assert.equal(await segmented(text), expected);
    assert.equal((await segmented(text.normalize('NFD'))).normalize(), expected);
  });
}

test('a line is a paragraph, unless the text is wrapped', async () => {
  assert.equal(await segmented('Tytuł\r\nAla ma kota.\r\n \r\nKoniec'), 'Tytuł // Ala ma kota|. // Koniec');
  assert.equal(
    await segmented('Wczoraj na targu\nkupiła go od\nMarka. To wszystko.'),
    'Wczoraj na targu kupiła go od Marka|. / To wszystko|.',
  );
});

test('an unknown word gets guessed readings, with lemmas', async () => {
  const [{ tokens }] = analyseText('Widzę grzdylkami', await starter);
  assert.ok(
    tokens[1].readings.some(
      ({ lemma, tag }) => /^grzdyl(ka|ek)$/.test(lemma) && tag.startsWith('subst:pl:inst'),
    ),
  );
});

test('the text can be rebuilt from its tokens', async () => {
  const model = await starter;
  const pieces = fc.constantFrom(
    'miałem',
    'Ala',
    'byśmy',
    'np',
    '.',
    '?',
    ' ',
    ' ',
    '-',
    '3',
    ',',
    '"',
    'ń',
    '😀',
    '<',
    '&',
    ':)',
    'www.a.pl',
    "'",
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30 }), (parts) => {
      const text = parts.join('');
      const writer = formatNamed('text').writer();
      const rebuilt = [...segmentText(text, model)].map((sentence) => writer.sentence(sentence)).join('');
      assert.equal(rebuilt, text.trim().replace(/ +/g, ' '));
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('lines that end in CR alone are lines too', async () => {
  assert.equal(await segmented('Tytuł\r\rKot śpi.\r'), 'Tytuł // Kot śpi|.');
});

for (const expected of [
  'Tak mówi ustawa (|Dz|. U|. Nr 12|, poz|. 34|)|.',
  'Lata 80|. XX w|. były trudne|.',
  'Służył w 2|. Dywizji Pancernej|.',
  'Zob|. t|. II|, s|. 4|.',
  'była|m w kinie|. / film był nudny|. / a ty co robił|eś|? / nic|.',
  'Wynik jest dobry|.|[|2|] / Drugi też|.',
  "Wyszła z domu|. / ,,|Dobrze|'' rzekł|. / »|Nie wiem|«|.",
  'Wersję 1.2.3 ma @ktos_tam od #wakacje|.',
  'Nie dostał e\u2011maila ani SMS\u2011a|.',
  'Ma czer\u2060wone buty\u200E|.',
  'Kupil|em to|, a wy byli|scie tam|.',
]) {
  test(expected, async () =>
    assert.equal(await segmented(expected.replaceAll('|', '').replaceAll(' / ', ' ')), expected),
  );
}

test('a number in groups is one token, a section number starts its heading, and a sentence needs no space', async () => {
  const model = await starter;
  const formsOf = (text: string) =>
    [...segmentText(text, model)].map(({ tokens }) => tokens.map(({ form }) => form));
  assert.deepEqual(formsOf('Dał 12 500 zł'), [['Dał', '12 500', 'zł']]);
  assert.equal(formsOf('1.2. Zakres pracy').length, 1);
  const writer = formatNamed('text').writer();
  assert.deepEqual(
    [...segmentText('Wrócił do domu.Potem zasnął.', model)].map((one) => writer.sentence(one)),
    ['Wrócił do domu.', 'Potem zasnął.'],
  );
});

test('a word is joined across lines, and a compound or a lone prefix keeps its hyphen', async () => {
  const text = 'Dał ją mieszkań-\r\ncom, a flaga biało-\nczerwona i polsko-\n-czeska ma dwa-\nlub trzy pasy.';
  assert.equal(
    (await segmented(text)).replaceAll('|', ''),
    'Dał ją mieszkańcom, a flaga biało-czerwona i polsko-czeska ma dwa- lub trzy pasy.',
  );
  const notes: string[] = [];
  await analyse(`${folderWith({ 'a.txt': text })}/a.txt`, { onWarning: (note) => notes.push(note) });
  assert.equal(notes[0], 'Words that were hyphenated at the end of a line were joined: 1 (mieszkańcom).');
});

test('in wrapped text, a heading and the items of a list stand alone', async () => {
  const text =
    'WSTĘP\nWczoraj burmistrz spotkał się z nami, aby\nomówić plany przebudowy rynku oraz drogi\nprzez las i wiele innych spraw takich jak:\n- nowy most\n- remont szkoły';
  assert.match(
    await segmented(text),
    /^WSTĘP \/\/ Wczoraj [^/]+ jak\|: \/\/ - nowy most \/\/ - remont szkoły$/,
  );
});

test('a form keeps its characters, and gets the readings of the plain word', async () => {
  const model = await starter;
  const tokens = [...segmentText('\uFEFFW ﬁrmie kupilem zolty re\u00ADcznik, a ty byles dosć zły', model)][0]
    .tokens;
  const lemmas = model.predict(tokens, 'forms').map(({ best }) => best.lemma);
  assert.equal(lemmas.join(' '), 'w firma kupić być żółty ręcznik , a ty być być dość zły');
  assert.deepEqual([tokens[1].form, tokens[5].form], ['ﬁrmie', 're\u00ADcznik']);
  assert.deepEqual(
    ['żółty', 'zolty'].map((word) => model.vocabulary!.knows(word)),
    [true, false],
  );
});

test('check names an invisible character, but not a joiner that a script is spelled with', async () => {
  const text = treebank(['kot\u00ADy kot _ subst:pl:nom:m2 _', 'می\u200Cرود x _ xxx _']);
  const findings = await check(`${folderWith({ 'a.conllu': text })}/a.conllu`);
  assert.deepEqual(
    findings.filter(({ code }) => code === 'invisible-character').map(({ message }) => message),
    ['The form has an invisible character: U+00AD, a soft hyphen.'],
  );
});
