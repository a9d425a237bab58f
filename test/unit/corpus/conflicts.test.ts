import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Block } from '../../../server/src/corpus/block';
import { BlockStream } from '../../../server/src/corpus/block-stream';
import { CorpusDocument } from '../../../server/src/corpus/document';
import type { Format } from '../../../server/src/corpus/format';
import { detectFormat, formatNamed } from '../../../server/src/corpus/formats';
import { transformBlock } from '../../../server/src/operations/rewrite/transform';
import { corpusOf } from '../../lsp/annotator-support';
import { merged } from '../../support/merge';
import { at, open } from '../ide/support';
import { FIXTURES } from './fixtures';

function streamed(format: Format, text: string, size = text.length) {
  const stream = new BlockStream(format);
  const placed = [];
  for (let start = 0; start < text.length; start += size)
    placed.push(...stream.push(text.slice(start, start + size)));
  return [...placed, ...stream.end()].map(({ block }) => block);
}

const messagesOf = (blocks: readonly Block[]) =>
  blocks.flatMap(({ problems }) => problems.map(({ message }) => message));
const textsOf = (blocks: readonly Block[]) => blocks.map(({ text }) => text).filter(Boolean);
const wordsOf = ({ sentence }: Block) => sentence?.tokens.map(({ form }) => form).join(' ') ?? [];
const NAMED = /^A git merge conflict between HEAD and other is not settled[^\n]*$/;

for (const name of ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag']) {
  for (const [style, ending] of [
    ['--no-diff3', '\n'],
    ['--diff3', '\r\n'],
    ['--zdiff3', '\n'],
  ]) {
    test(`a conflict in ${name} (${style}) is one error, costs one sentence, and has a fix for each side`, async () => {
      const [ours, base, theirs] = ['kurze=1', 'kurze=2', 'kurze=3'].map((word) =>
        corpusOf(['Pies', `Dał ${word}`, 'Kot'], name).replaceAll('\n', ending),
      );
      // Readings of one token that lie apart merge without a conflict, so both sides change the same line.
      const [left, right] = [ours, theirs].map((text, side) =>
        name === 'conllu' ? text : base.replace('kurzy', ['kurzyk', 'kurzak'][side]),
      );
      const text = merged(left, base, right, style);
      assert.equal(detectFormat(text)?.name, name);
      const blocks = streamed(formatNamed(name), text);
      assert.match(messagesOf(blocks).join('\n'), NAMED);
      assert.deepEqual(blocks.filter(({ broken }) => !broken).flatMap(wordsOf), ['Pies', 'Kot']);
      assert.deepEqual(blocks.filter(({ broken }) => broken).flatMap(wordsOf), ['Dał kurze']);
      const editor = open(at(text, '======='));
      assert.equal(await editor.after('Keep our side (HEAD)'), left);
      assert.equal(await editor.after('Keep their side (other)'), right);
    });
  }
}

test('a conflict over any lines is one error, however the file arrives', () => {
  const cases = fc.tuple(
    fc.constantFrom(...FIXTURES),
    fc.nat(),
    fc.nat(60),
    fc.integer({ min: 5, max: 300 }),
  );
  const holds = ([{ text: clean, format }, from, count, size]: [
    (typeof FIXTURES)[0],
    number,
    number,
    number,
  ]) => {
    const lines = clean.split(/(?<=\n)/).filter((line) => line.endsWith('\n'));
    const start = from % 3 === 0 ? 0 : from % lines.length;
    const [head, side, tail] = [[0, start], [start, start + count], [start + count]].map((range) =>
      lines.slice(...range).join(''),
    );
    const conflict = `<<<<<<< HEAD\n${side}=======\n${side}>>>>>>> other\n`;
    const text = head + conflict + tail;
    assert.equal(detectFormat(text), format);
    const blocks = streamed(format, text);
    assert.match(messagesOf(blocks).join('\n'), NAMED);
    assert.deepEqual(textsOf(streamed(format, text, size)), textsOf(blocks));

    const document = new CorpusDocument(format, head + side + tail);
    const before = textsOf(document.blocks);
    document.update(head.length, head.length, '<<<<<<< HEAD\n');
    const end = head.length + '<<<<<<< HEAD\n'.length + side.length;
    document.update(end, end, `=======\n${side}>>>>>>> other\n`);
    assert.deepEqual(textsOf(document.blocks), textsOf(blocks));
    document.update(head.length, head.length + conflict.length, side);
    assert.deepEqual(textsOf(document.blocks), before);
  };
  fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 200 });
});

test('markers that were half removed never become words', () => {
  const word = 'Kot\tspace\n\tkot\tsubst:sg:nom:m2\n';
  for (const marker of ['<<<<<<< HEAD\n', '>>>>>>> other\n']) {
    const blocks = streamed(formatNamed('plain'), `${word}\n${word}${marker}${word}\n`);
    assert.match(messagesOf(blocks).join('\n'), /^The markers of a git merge conflict[^\n]*$/);
    assert.deepEqual(blocks.flatMap(wordsOf), ['Kot', 'Kot Kot']);
  }
});

test('longer markers in the base, as after a criss-cross merge, belong to the outer conflict', () => {
  const inner = '<<<<<<<<< a\nx\n=========\ny\n>>>>>>>>> b\n';
  const text = `<<<<<<< HEAD\nA\n||||||| base\n${inner}=======\nB\n>>>>>>> other`;
  assert.match(messagesOf(streamed(formatNamed('text'), text)).join('\n'), NAMED);
});

test('prose is conflicted only where it has the markers together, and is then not segmented', () => {
  const prose = formatNamed('text');
  assert.deepEqual(messagesOf(streamed(prose, 'Tytuł\n=======\n\n>>>>>>> cytat\n\n<<<<<<< strzałka\n')), []);
  const [block] = streamed(prose, '<<<<<<< HEAD\nAla.\n\nMa.\n======= \nOla.\n>>>>>>> other\n');
  const annotator = { edit: assert.fail, annotate: assert.fail, segment: assert.fail } as never;
  assert.deepEqual(transformBlock(block, 'segment', annotator), []);
});

test('a conflict that ends with a sentence spares the next one, in formats with a line that ends it', () => {
  for (const name of ['xces', 'ccl', 'plain', 'conllu', 'tei']) {
    const lines = corpusOf(['Pies', 'Kot', 'Mysz'], name).split(/(?<=\n)/);
    const lineOf = (form: string) => lines.findIndex((line) => line.includes(form));
    const start = lineOf('Kot');
    const end =
      1 + lines.findIndex((line, index) => index > start && /^\s*(<\/(chunk|sentence|s)>)?\n$/.test(line));
    const side = lines.slice(start, end).join('');
    lines.splice(start, end - start, `<<<<<<< HEAD\n${side}=======\n${side}>>>>>>> other\n`);
    const sound = streamed(formatNamed(name), lines.join('')).filter(({ broken }) => !broken);
    assert.deepEqual(sound.flatMap(wordsOf), ['Pies', 'Mysz'], name);
  }
});
