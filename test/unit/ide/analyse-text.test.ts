import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatNamed } from '../../../server/src/corpus/formats';
import { loadModel } from '../../../server/src/model/model-file';
import { analyseText, segmentText } from '../../../server/src/model/running-text';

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
