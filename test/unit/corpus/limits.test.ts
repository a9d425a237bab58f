import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BlockStream } from '../../../server/src/corpus/block-stream';
import { choose, unchanged } from '../../../server/src/corpus/choice';
import { applyEdits } from '../../../server/src/corpus/edits';
import { plain } from '../../../server/src/corpus/formats/plain';
import { xces } from '../../../server/src/corpus/formats/xces';
import { problemsOf, read, written, WRITTEN_FORMATS } from './support';

const oneToken = (form: string, tag: string) => [
  {
    startsParagraph: true,
    tokens: [{ form, spaceBefore: true, readings: [{ lemma: 'a', tag, chosen: true }] }],
  },
];

for (const format of WRITTEN_FORMATS) {
  const messages = (form: string, tag: string) =>
    problemsOf(format, written(format, oneToken(form, tag)))
      .map(({ message }) => message)
      .join();

  test(`${format.name}: a form or tag may have 64 KB, and a token 10,000 readings`, () => {
    const tenThousand = `x${':0.1.2.3.4.5.6.7.8.9'.repeat(4)}`;
    assert.equal(messages('ą'.repeat(32_768), tenThousand), '');
    assert.match(messages('ą'.repeat(32_769), 'x'), /form is longer than the limit of 64 KB/);
    assert.match(messages('a', 'x'.repeat(65_537)), /tag is longer than the limit of 64 KB/);
    assert.match(messages('a', `${tenThousand}.10`), /limit of 10,000 readings/);
    assert.deepEqual(read(format, written(format, oneToken('a', `x${':a.b'.repeat(2000)}`))), []);
  });

  test(`${format.name}: a sentence of 100,000 tokens is streamed and edited`, () => {
    const token = { form: 'a', spaceBefore: true, readings: [] };
    const text = written(format, [{ startsParagraph: true, tokens: Array(100_000).fill(token) }]);
    const stream = new BlockStream(format);
    const placed = [];
    for (let at = 0; at < text.length; at += 4096) placed.push(...stream.push(text.slice(at, at + 4096)));
    const [{ block }] = [...placed, ...stream.end()];
    const edits = block.sentence!.tokens.flatMap((each) =>
      format.editReadings(block, each, choose(unchanged(each.readings), { lemma: 'a', tag: 'conj' })),
    );
    const { tokens } = format.parse(applyEdits(block.text, edits)).sentence!;
    assert.equal(
      tokens.filter(({ readings }) => readings[0].tag === 'conj' && readings[0].chosen).length,
      100_000,
    );
  });
}

test('XML may be 256 deep, counted across blocks', () => {
  const sentence = '<chunk type="s"><tok><orth>a</orth></tok></chunk>';
  const nested = (depth: number, between: string) =>
    `<chunk>${between}`.repeat(depth - 3) + sentence + '</chunk>'.repeat(depth - 3);
  for (const between of ['', sentence]) {
    assert.deepEqual(problemsOf(xces, nested(256, between)), []);
    assert.match(problemsOf(xces, nested(257, between))[0].message, /depth limit of 256/);
  }
  assert.match(problemsOf(xces, '<a>'.repeat(100_000))[0].message, /depth limit of 256/);
});

test('a stream says where a sentence of over 256 MB starts', () => {
  const stream = new BlockStream(plain);
  stream.push('a\tspace\n\n');
  assert.equal(stream.overlongBlock(), undefined);
  stream.push('a'.repeat(256 * 1024 * 1024 + 1));
  assert.deepEqual(stream.overlongBlock(), { line: 3, column: 1 });
});
