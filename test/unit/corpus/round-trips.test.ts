// The properties of properties.test.ts, for the formats that hold less than any list of readings.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { BlockStream } from '../../../server/src/corpus/block-stream';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { detectFormat, formatNamed } from '../../../server/src/corpus/formats';
import { chosenOf, type Sentence } from '../../../server/src/corpus/token';
import { FIXTURES } from './fixtures';
import { damaged, damages, problemsOf, read, sentences, written } from './support';

const NAMES = ['cg', 'apertium', 'vertical', 'tei-w'];
const RUNS = { seed: 15, numRuns: 200 };
const choicesIn = (tokens: Sentence['tokens']) => tokens.map((token) => [token.form, chosenOf(token)]);

/** Every token has one choice, which all four can hold. */
const decided = sentences.map((all) =>
  all.map((sentence) => ({
    ...sentence,
    tokens: sentence.tokens.map(({ form, spaceBefore, readings }) => ({
      form,
      spaceBefore,
      readings: [
        { lemma: form, tag: 'subst:sg', chosen: true },
        ...readings.map((one) => ({ ...one, tag: 'adv', chosen: false })),
      ],
    })),
  })),
);

for (const name of NAMES) {
  test(`${name} recognises what it writes, and reads back the forms, choices and paragraphs`, () => {
    fc.assert(
      fc.property(decided, fc.boolean(), (content, crlf) => {
        const text = written(formatNamed(name), content).replaceAll('\n', crlf ? '\r\n' : '\n');
        const format = formatNamed(name);
        assert.equal(detectFormat(text)?.name, name);
        assert.deepEqual(problemsOf(format, text), []);
        assert.deepEqual(
          read(format, text).map(choicesIn),
          content.map(({ tokens }) => choicesIn(tokens)),
        );
        const found = new CorpusDocument(format, text).blocks.flatMap(({ sentence }) => sentence ?? []);
        const layoutOf = (all: readonly Sentence[]) =>
          all.map(({ startsParagraph, tokens }, at) => [
            at === 0 || startsParagraph,
            name === 'cg' || tokens.map(({ spaceBefore }) => spaceBefore),
          ]);
        assert.deepEqual(layoutOf(found), layoutOf(content));
      }),
      RUNS,
    );
  });
}

for (const { name, text: clean, format } of FIXTURES.filter((each) => NAMES.includes(each.format.name))) {
  test(`${name}, mutated, is cut alike when streamed in any pieces`, () => {
    fc.assert(
      fc.property(fc.array(damages, { maxLength: 2 }), fc.integer({ min: 1, max: 40 }), (list, size) => {
        const text = list.reduce((before, damage) => damaged(before, damage).text, clean);
        const stream = new BlockStream(format);
        const placed = [];
        for (let at = 0; at < text.length; at += size) placed.push(...stream.push(text.slice(at, at + size)));
        const textsOf = (blocks: readonly { text: string }[]) =>
          blocks.map((block) => block.text).filter(Boolean);
        assert.deepEqual(
          textsOf([...placed, ...stream.end()].map(({ block }) => block)),
          textsOf(new CorpusDocument(format, text).blocks),
        );
      }),
      RUNS,
    );
  });
}
