import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { formatNamed } from '../../../server/src/corpus/formats';
import { runningText } from '../../../server/src/corpus/lattice-paths';
import { editing, readingsOf, sentencesOf } from './support';

const PIECES = ['a', 'ż', '&', '<', '#', '_', ':', '$&', '😀', 'e\u0328'];
const piece = fc.constantFrom(...PIECES);
/** Each form starts with its own number, so that it can be found. */
const corpora = fc
  .array(fc.array(fc.tuple(piece, fc.boolean(), fc.boolean()), { minLength: 2, maxLength: 4 }), {
    minLength: 1,
    maxLength: 3,
  })
  .map((sentences) =>
    sentences.map((words, s) => ({
      startsParagraph: s === 0,
      tokens: words.map(([rest, spaceBefore, hasSpace], w) => {
        const form = `w${s}${w}${hasSpace ? ' ' : ''}${rest}`;
        return {
          form,
          spaceBefore,
          readings: readingsOf(form).map((reading) => ({ ...reading, chosen: true })),
        };
      }),
    })),
  );

for (const name of ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag', 'cg', 'apertium', 'vertical', 'tei-w']) {
  const format = formatNamed(name);
  const read = (text: string) => sentencesOf(new CorpusDocument(format, text));
  const forms = (text: string) => read(text).map(({ tokens }) => tokens.map(({ form }) => form));
  // The layout that DAG files are written in has no marks for spaces, nor has CG-3. Apertium has none between sentences.
  const comparable = (text: string) =>
    ['dag', 'cg', 'apertium'].includes(name) ? text.replaceAll(' ', '') : text;
  const spelled = (text: string) => comparable(runningText(read(text).flatMap(({ tokens }) => tokens)));

  test(`${name}: a split keeps the running text, and a merge takes it back`, () => {
    const property = fc.property(
      corpora,
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      fc.boolean(),
      (sentences, s, w, crlf, trimmed) => {
        const writer = format.writer();
        let text = sentences.map((sentence) => writer.sentence(sentence)).join('') + writer.end();
        // New CoNLL-U is composed, but a file from elsewhere need not be.
        if (name === 'conllu') text = text.normalize('NFD');
        if (trimmed) text = text.replace(/\n+$/, '');
        if (crlf) text = text.replaceAll('\n', '\r\n');
        const tokens = sentences[s % sentences.length].tokens.map(({ form }) => ({
          form: name === 'conllu' ? form.normalize('NFD') : form,
        }));
        const { form } = tokens[w % tokens.length];

        const split = editing(name, text).splitToken(form, 3);
        assert.equal(spelled(split), spelled(text));
        assert.equal(forms(split).flat().length, forms(text).flat().length + 1);
        const merged = editing(name, split).mergeTokens(form.slice(0, 3));
        assert.equal(comparable(JSON.stringify(forms(merged))), comparable(JSON.stringify(forms(text))));

        if (name === 'apertium' && !sentences[s % sentences.length].tokens[1].spaceBefore)
          return assert.throws(() => editing(name, text).splitSentence(tokens[1].form), /No space stands/);
        const parted = editing(name, text).splitSentence(tokens[1].form);
        assert.equal(read(parted).length, sentences.length + 1);
        const rejoined = editing(name, parted).mergeSentences(tokens[0].form);
        // Two lone units do not tell whether each is to have a line.
        if (name === 'apertium' && tokens.length === 2) assert.deepEqual(forms(rejoined), forms(text));
        else assert.equal(rejoined, text);
        for (const result of text.includes('\r') ? [split, merged, parted] : [])
          assert.doesNotMatch(result, /(?<!\r)\n|\r(?!\n)/);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
}
