import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { WantedReading } from '../../../server/src/corpus/block';
import { BlockStream } from '../../../server/src/corpus/block-stream';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import type { Format } from '../../../server/src/corpus/format';
import { detectFormat } from '../../../server/src/corpus/formats';
import { positionIn } from '../../../server/src/corpus/position';
import type { Token } from '../../../server/src/corpus/token';
import {
  bare,
  damaged,
  damages,
  files,
  inAnyOrder,
  problemsOf,
  read,
  readings,
  sentences,
  written,
  WRITTEN_FORMATS,
} from './support';

const RUNS = { seed: 20, numRuns: 500 };

/** What is left of a list in this format. */
function held<R extends WantedReading>(format: Format, list: readonly R[]) {
  const first = list.findIndex(({ chosen }) => chosen);
  if (format.holdsOneChoice) return list.map((reading, index) => ({ ...reading, chosen: index === first }));
  return format.holdsReadingLists ? [...list] : list.filter(({ chosen }) => chosen).slice(0, 1);
}

const damagedFiles = fc.tuple(files, fc.array(damages, { maxLength: 3 })).map(([{ format, text }, list]) => ({
  format,
  text: list.reduce((before, damage) => damaged(before, damage).text, text),
}));

test('what a format writes, it recognises and reads back', () => {
  fc.assert(
    fc.property(fc.constantFrom(...WRITTEN_FORMATS), sentences, (format, content) => {
      const text = written(format, content);
      const expected = content.map(({ tokens }) =>
        tokens.map((token) => bare({ ...token, readings: held(format, token.readings) })),
      );
      assert.equal(detectFormat(text), format);
      const composed: unknown = JSON.parse(JSON.stringify(expected).normalize());
      assert.deepEqual(read(format, text), format.name === 'conllu' ? composed : expected);
      const paragraphs = new CorpusDocument(format, text).blocks.flatMap(
        ({ sentence }) => sentence?.startsParagraph ?? [],
      );
      assert.deepEqual(
        paragraphs.slice(1),
        content.slice(1).map(({ startsParagraph }) => startsParagraph),
      );
    }),
    RUNS,
  );
});

test('the style of a file changes nothing in what is read', () => {
  fc.assert(
    fc.property(files, ({ format, clean, text }) => {
      assert.equal(detectFormat(text), format);
      assert.deepEqual(read(format, text), read(format, clean));
      assert.deepEqual(problemsOf(format, text), []);
    }),
    RUNS,
  );
});

test('an edit gives its token the wanted readings and changes nothing else, also in a damaged file', () => {
  const changes = fc.array(fc.tuple(readings, fc.option(fc.nat(), { nil: undefined })), { maxLength: 4 });
  fc.assert(
    fc.property(damagedFiles, fc.nat(), changes, ({ format, text }, pick, change) => {
      const document = new CorpusDocument(format, text);
      const editable = document.blocks.filter(({ sentence, broken }) => sentence && !broken);
      fc.pre(editable.length > 0);
      const block = editable[pick % editable.length];
      const { tokens } = block.sentence!;
      const token = tokens[pick % tokens.length];
      const count = token.readings.length;
      const wanted = held(
        format,
        change.map(([reading, kept]) => ({
          ...reading,
          original: kept === undefined || count === 0 ? undefined : kept % count,
        })),
      );

      const edits = format.editReadings(block, token, wanted);
      for (const { start, end } of edits) assert.ok(token.formSpan.end <= start && end <= token.end);
      const after = format.parse(applyEdits(block.text, edits));
      assert.equal(after.broken, false);
      const view: (token: Token) => unknown = format.name === 'tei' ? inAnyOrder : bare;
      assert.deepEqual(
        after.sentence!.tokens.map(view),
        tokens.map((each) => view(each === token ? { ...each, readings: wanted } : each)),
      );
      if (!/(?<!\r)\n/.test(block.text) && block.text.includes('\n'))
        assert.doesNotMatch(after.text, /(?<!\r)\n/);
    }),
    RUNS,
  );
});

test('incremental parsing equals a full parse, and keeps the blocks that did not change', () => {
  fc.assert(
    fc.property(files, fc.array(damages, { minLength: 1, maxLength: 6 }), ({ format, text }, list) => {
      const document = new CorpusDocument(format, text);
      for (const damage of list) {
        const [first] = document.blocks;
        const last = document.blocks.at(-1)!;
        const result = damaged(text, damage);
        document.update(result.start, result.end, damage.text);
        text = result.text;

        const full = new CorpusDocument(format, text);
        assert.deepEqual(document.blocks, full.blocks);
        assert.deepEqual(document.structureProblems(), full.structureProblems());
        assert.equal(document.blocks.map((block) => block.text).join(''), text);
        for (const kept of [first, last]) {
          const alike = document.blocks.filter((block) => block.text === kept.text);
          if (alike.length === 1 && kept.text !== '' && result.start === result.end)
            assert.ok(alike[0] === kept);
        }
      }
    }),
    RUNS,
  );
});

test('streaming in any pieces equals a full parse, with the right lines and columns', () => {
  fc.assert(
    fc.property(
      damagedFiles,
      fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 }),
      ({ format, text }, sizes) => {
        const stream = new BlockStream(format);
        const placed = [];
        for (let at = 0, turn = 0; at < text.length; turn++) {
          placed.push(...stream.push(text.slice(at, (at += sizes[turn % sizes.length]))));
        }
        placed.push(...stream.end());

        const content = (blocks: typeof document.blocks) =>
          blocks
            .filter((block) => block.text !== '')
            .map(({ text, sentence, broken }) => ({ text, sentence, broken }));
        const document = new CorpusDocument(format, text);
        assert.deepEqual(content(placed.map(({ block }) => block)), content(document.blocks));
        assert.deepEqual(
          placed.flatMap(({ block }) => block.problems.map(({ message }) => message)).sort(),
          problemsOf(format, text)
            .map(({ message }) => message)
            .sort(),
        );
        placed.forEach((each, index) => {
          const middle = each.block.text.length >> 1;
          const lines = text.slice(0, document.startOf(index) + middle).split('\n');
          assert.deepEqual(positionIn(each, middle), {
            line: lines.length,
            column: lines.at(-1)!.length + 1,
          });
        });
      },
    ),
    RUNS,
  );
});

test('every span lies within its block, and every fix applies', () => {
  fc.assert(
    fc.property(damagedFiles, ({ format, text }) => {
      for (const block of new CorpusDocument(format, text).blocks) {
        const tokens = block.sentence?.tokens ?? [];
        const parts = tokens.flatMap((token) => [
          token,
          token.formSpan,
          ...token.readings.flatMap((one) => [one, one.tagSpan]),
        ]);
        for (const { start, end } of [...block.problems, ...parts, block.sentence ?? { start: 0, end: 0 }]) {
          assert.ok(0 <= start && start <= end && end <= block.text.length);
        }
        for (const { fix } of block.problems)
          if (fix) assert.notEqual(applyEdits(block.text, fix.edits), block.text);
      }
    }),
    RUNS,
  );
});
