import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { align, lettersOf, Link } from '../../../server/src/operations/compare/alignment';
import { locatePassages, passageOf } from '../../../server/src/operations/compare/passages';

function spelled(text: string) {
  const sentences = text.split(' | ').map((sentence) => sentence.split(' ').map(lettersOf));
  const starts = [0];
  for (const letters of sentences.flat()) starts.push(starts.at(-1)! + letters.length);
  const startsSentence = sentences.flatMap((forms) => forms.map((_, at) => at === 0));
  return { letters: sentences.flat().join(''), starts, startsSentence, unsettled: starts.map(() => false) };
}

/** A sign for each token of the first text: missing, same, segmentation, unsettled or text. */
const signs = (a: string, b: string) =>
  Array.from(align(spelled(a), spelled(b)).links, (link) => '-=s?t'[link]).join('');

test('segmentation, normal forms and typos', () => {
  assert.equal(signs('Miał em żółty dom', `Miałem ${'żółty'.normalize('NFD')} dom`), 'ss==');
  assert.equal(signs('ab c d', 'a bc d'), 'ss=');
  assert.equal(signs('Ala ma kta i psa .', 'Ala ma kota i psa .'), '==t===');
  assert.equal(signs('Ala ma kta i pssa .', 'Ala ma kota i psa .'), '==t=t=');
  assert.equal(signs('Vino de el mar .', 'Vino del mar .'), '=tt==');
});

test('a missing sentence is left out whole, though the next opens with the same words', () => {
  const [long, short] = ['Idę . | To jest dom . | To jest las .', 'Idę . | To jest las .'];
  assert.equal(signs(long, short), '==----====');
  assert.deepEqual([...align(spelled(short), spelled(long)).from], [0, 1, 6, 7, 8, 9]);
});

test('a long omission is bridged, past a phrase that comes again', () => {
  const words = (from: number, count: number) =>
    Array.from({ length: count }, (_, at) => `w${from + at}`).join(' ');
  const phrase = 'Prezydent Rzeczypospolitej Polskiej powiedział';
  const rest = `${words(5000, 100)} ${phrase} ${words(6000, 100)}`;
  assert.equal(
    signs(`${words(0, 100)} ${phrase} ${words(100, 2000)} ${rest}`, rest),
    '-'.repeat(2104) + '='.repeat(204),
  );
});

test('links keep their order, and tokens linked as the same are so', () => {
  const text = fc.array(
    fc.constantFrom('a', 'b', 'ab', 'ba', '.', 'abcdefghijklmnopqrstuvwxyz', '\u200B', '| a'),
    { minLength: 1, maxLength: 40 },
  );
  const property = fc.property(text, text, (one, other) => {
    const [a, b] = [one, other].map((forms) => spelled(`a ${forms.join(' ')}`));
    const { links, from, to } = align(a, b);
    let reached = 0;
    links.forEach((link, token) => {
      if (link === Link.missing || from[token] === from[token - 1]) return;
      assert.ok(reached <= from[token] && from[token] < to[token]);
      reached = to[token];
      if (link === Link.same)
        assert.equal(
          a.letters.slice(a.starts[token], a.starts[token + 1]),
          b.letters.slice(b.starts[from[token]], b.starts[to[token]]),
        );
    });
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

test('passages are found after edits, and repeated ones are told apart', () => {
  const sentence = 'Wczorajwieczoremdałkurzeziarnaiposzedłspać.';
  const text = sentence.repeat(2);
  const passages = [19, 19 + sentence.length].map((start) => passageOf(text, start, start + 5));
  const found = (edited: string) =>
    locatePassages(edited, passages).map(
      (span) => span && `${span.start} ${edited.slice(span.start, span.end)}`,
    );
  assert.deepEqual(found(text), ['19 kurze', '62 kurze']);
  assert.deepEqual(found(`Wstęp.${text}`), ['25 kurze', '68 kurze']);
  assert.deepEqual(found(text.replace('dał', 'dała')), ['20 kurze', '63 kurze']);
  assert.deepEqual(found(text.replace('kurze', 'kurczęciu')), ['19 kurczęciu', '66 kurze']);
  assert.deepEqual(found('Całkieminnytekst.'), [undefined, undefined]);
});
