import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { BlockStream } from '../../../server/src/corpus/block-stream';
import { choose, unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import type { Format } from '../../../server/src/corpus/format';
import { detectFormat } from '../../../server/src/corpus/formats';
import { dag } from '../../../server/src/corpus/formats/dag';
import { morfeusz } from '../../../server/src/corpus/formats/morfeusz';
import { runningText } from '../../../server/src/corpus/lattice-paths';
import { needsShared, ROOT, sharedPath } from '../../support/shared';
import {
  bare,
  bareReadings,
  damaged,
  damages,
  edited,
  problemsOf,
  read,
  readFileBlocks,
  readings,
  tokensOf,
  written,
} from './support';

const fixture = (name: string) => readFileSync(join(ROOT, 'test/fixtures/corpus', name), 'utf8');
const CONCRAFT = fixture('concraft.dag');
const POLEVAL = fixture('poleval.dag');
const LAYOUTS = {
  'eleven columns': CONCRAFT,
  'ten columns': CONCRAFT.replace(/\t$/gm, ''),
  'twelve columns': CONCRAFT.replace(/1\.000(.*)/g, '0.4000$1\tdisamb').replace(/0\.000(.*)/g, '0.6000$1\t'),
  'seven columns': POLEVAL,
  'six or seven columns': POLEVAL.replace(/\t$/gm, ''),
};
const ANALYSED = fixture('morfeusz.txt');
const FILES: [string, Format, string][] = [
  ...Object.entries(LAYOUTS).map(([name, text]): [string, Format, string] => [name, dag, text]),
  ['Morfeusz output', morfeusz, ANALYSED],
];
const DELIMITERS = [
  ':',
  ',',
  '1,5',
  'a,b',
  ':-)',
  '#',
  '_',
  'a b',
  'a\u00A0b',
  '&',
  '<',
  '[',
  ']',
  'eos',
  'disamb',
];

const rows = (text: string) => text.replaceAll('|', '\t');
const sentencesOf = (format: Format, text: string) =>
  new CorpusDocument(format, text).blocks.flatMap(({ sentence }) => sentence ?? []);
const textsOf = (format: Format, text: string) =>
  sentencesOf(format, text).map(({ tokens }) => runningText(tokens));
const choicesOf = (text: string) =>
  read(dag, text)
    .flat()
    .flatMap(({ form, readings }) => readings.filter(({ chosen }) => chosen).map(() => form));

function replacement(text: string) {
  const { blocks } = new CorpusDocument(dag, text);
  return blocks
    .map((block) =>
      applyEdits(
        block.text,
        block.problems.flatMap(({ fix }) => fix?.edits ?? []),
      ),
    )
    .join('');
}

const folder = mkdtempSync(join(tmpdir(), 'dag files '));
after(() => rmSync(folder, { recursive: true }));

for (const [name, format, clean] of FILES) {
  describe(name, () => {
    const expected = read(format, clean);

    it('reads alike however the lines are saved', () => {
      for (const text of [
        clean,
        clean.replaceAll('\n', '\r\n'),
        clean.replace(/\n+$/, ''),
        `\n \n${clean.replaceAll('\n\n', '\n \t\n\n')}\n\t\n`,
      ]) {
        assert.equal(detectFormat(text), format);
        assert.deepEqual(problemsOf(format, text), []);
        assert.deepEqual(read(format, text), expected);
      }
      const decomposed = JSON.stringify(read(format, clean.normalize('NFD')));
      assert.equal(decomposed.normalize(), JSON.stringify(expected));
    });

    it('reads alike in any encoding, and is written back as it came', async () => {
      const path = join(folder, 'corpus');
      for (const bytes of [
        Buffer.from(`\uFEFF${clean}`),
        Buffer.from(`\uFEFF${clean}`, 'utf16le'),
        iconv.encode(clean, 'iso-8859-2'),
        iconv.encode(clean, 'windows-1250'),
      ]) {
        for (const stored of [bytes, gzipSync(bytes)]) {
          writeFileSync(path, stored);
          const { blocks, writtenBack } = await readFileBlocks(path);
          assert.deepEqual(tokensOf(blocks), expected);
          assert.deepEqual(writtenBack(), bytes);
        }
      }
    });

    it('is cut alike when damaged, whether read whole, in pieces or by updates', () => {
      const property = fc.property(
        fc.array(damages, { maxLength: 4 }),
        fc.integer({ min: 1, max: 40 }),
        (changes, size) => {
          const document = new CorpusDocument(format, clean);
          let text = clean;
          for (const change of changes) {
            const result = damaged(text, change);
            document.update(result.start, result.end, change.text);
            text = result.text;
          }
          const whole = new CorpusDocument(format, text).blocks.map((block) => block.text);
          assert.equal(whole.join(''), text);
          assert.deepEqual(
            document.blocks.map((block) => block.text),
            whole,
          );
          const stream = new BlockStream(format);
          const placed = [];
          for (let at = 0; at < text.length; at += size)
            placed.push(...stream.push(text.slice(at, at + size)));
          assert.deepEqual(
            [...placed, ...stream.end()].map(({ block }) => block.text),
            whole.filter(Boolean),
          );
        },
      );
      fc.assert(property, { seed: 2, numRuns: 150 });
    });
  });
}

for (const [name, clean] of Object.entries(LAYOUTS)) {
  describe(`a DAG file of ${name}`, () => {
    it('has its choices', () => {
      assert.deepEqual(choicesOf(clean), ['Wczoraj', 'miał', 'em', 'kota', '.', 'Żal', '!']);
    });

    it('reads alike with trailing tabs trimmed, and offers to restore them', () => {
      const trimmed = clean.replace(/\t+$/gm, '');
      assert.deepEqual(choicesOf(trimmed), choicesOf(clean));
      const problems = problemsOf(dag, trimmed);
      assert.ok(problems.length > 0);
      assert.ok(
        problems.every(({ severity, message }) => severity === 'warning' && /trailing tabs/.test(message)),
      );
      assert.deepEqual(problemsOf(dag, replacement(trimmed)), []);
      if (name === 'eleven columns' || name === 'seven columns') assert.equal(replacement(trimmed), clean);
    });

    it('fixes a space typed for any tab', () => {
      const line = clean.split('\n').find((row) => row.includes('aglt'))!;
      for (const { index } of line.matchAll(/\t/g)) {
        const text = clean.replace(line, `${line.slice(0, index)} ${line.slice(index + 1)}`);
        assert.match(problemsOf(dag, text)[0].message, /space where a tab/, `at ${index}`);
        assert.equal(replacement(text), clean);
      }
    });

    it('gets just the wanted readings, and no change outside the token', () => {
      const wanted = fc.array(fc.tuple(readings, fc.option(fc.nat(1), { nil: undefined, freq: 2 })), {
        maxLength: 4,
      });
      const style = fc.constantFrom(clean, clean.replaceAll('\n', '\r\n'), clean.replace(/\n+$/, ''));
      const property = fc.property(style, fc.nat(), fc.nat(), wanted, (text, blockAt, tokenAt, list) => {
        const blocks = new CorpusDocument(dag, text).blocks;
        const block = blocks[blockAt % blocks.length];
        const { tokens } = block.sentence!;
        const index = tokenAt % tokens.length;
        const token = tokens[index];
        const next = list.map(([reading, original]) => ({
          ...reading,
          original: original !== undefined && original < token.readings.length ? original : undefined,
        }));
        const edits = dag.editReadings(block, token, next);
        assert.ok(edits.every(({ start, end }) => token.start <= start && end <= token.end));
        const result = dag.parse(applyEdits(block.text, edits));
        assert.deepEqual(result.problems, []);
        assert.deepEqual(
          result.sentence!.tokens.map(bare),
          tokens.map(bare).with(index, { ...bare(token), readings: bareReadings(next) }),
        );
        assert.equal(/\teos/.test(result.text), /\teos/.test(block.text));
      });
      fc.assert(property, { seed: 3, numRuns: 300 });
    });
  });
}

describe('DAG', () => {
  it('has sentences, paragraphs, spaces and edges', () => {
    assert.deepEqual(textsOf(dag, CONCRAFT), ['Wczoraj miałem kota .', 'Uciekł .', 'Żal !']);
    assert.deepEqual(textsOf(dag, POLEVAL), ['Wczoraj miałem kota. Uciekł.', 'Żal!']);
    const sentences = sentencesOf(dag, CONCRAFT);
    assert.deepEqual(
      sentences.map(({ startsParagraph }) => startsParagraph),
      [true, false, true],
    );
    assert.deepEqual(
      sentences.map(({ tokens }) => tokens[1].edge),
      [{ from: 1, to: 2 }, undefined, undefined],
    );
    assert.equal(sentences[0].tokens[4].readings[0].lemma, 'kot:Sm2');
    assert.deepEqual(read(dag, CONCRAFT.replace(/eos(\t\n\n)$/, '$1')), read(dag, CONCRAFT));
  });

  it('ends a sentence at a mark on a rejected edge, but never inside a word', () => {
    const text = (marked: string) =>
      rows(
        [
          '0|1|r|rok|brev:pun|||1.000',
          '0|2|r.|r.|ign|||0.000',
          '1|2|.|.|interp|||1.000',
          '2|3|Tak|tak|qub|||1.000',
        ]
          .map((row) => `${row}||${row.includes(`|${marked}|`) ? 'eos' : ''}|\n`)
          .join(''),
      );
    assert.deepEqual(textsOf(dag, text('r.')), ['r.', 'Tak']);
    assert.deepEqual(textsOf(dag, text('r')), ['r. Tak']);
  });

  it('goes on past a mark on one unchosen edge of several, if a word in lower case follows', () => {
    const text = (weight: string) =>
      rows(
        `0|1|miał|mieć|praet|||0.000|||\n0|2|miałem|miał|subst|||${weight}||eos|\n1|2|em|być|aglt|||0.000|||\n2|3|dziś|dziś|adv|||0.000||eos|\n`,
      );
    assert.deepEqual(textsOf(dag, text('0.000')), ['miałem dziś']);
    assert.deepEqual(textsOf(dag, text('1.000')), ['miałem', 'dziś']);
  });

  it('takes a long edge that is listed after the short ones, and past a mark on one of them', () => {
    const text = rows(
      [
        '0|1|Do|do|prep:gen|||1.000|||',
        '1|2|b|były|brev:pun|||0.000|||',
        '2|3|.|.|interp|||0.000||eos|',
        '3|4|m|metr|brev:npun|||0.000|||',
        '1|4|b.m|b.m|brev:pun|||1.000|||',
        '4|5|!|!|interp|||1.000||eos|',
        '5|6|Tak|tak|qub|||1.000|||',
      ].join('\n'),
    );
    assert.deepEqual(problemsOf(dag, text), []);
    assert.deepEqual(textsOf(dag, text), ['Do b.m !', 'Tak']);
    const stream = new BlockStream(dag);
    const placed = [...Array.from(text).flatMap((character) => stream.push(character)), ...stream.end()];
    assert.deepEqual(tokensOf(placed.map(({ block }) => block)), read(dag, text));
  });

  it('makes a choice in the style of the layout', () => {
    for (const [before, expected] of [
      [
        '0|1|a|a|conj|||1.000|m||s\n0|1|a|a|qub||pot.|0.000|||s',
        '0|1|a|a|conj|||0.000|m||s\n0|1|a|a|qub||pot.|1.000|||s',
      ],
      ['0|1|a|a|conj|||0.7000||||disamb\n', '0|1|a|a|conj|||0.7000||||\n0|1|a|a|qub|||0.0000||||disamb\n'],
      [
        '0|1|a|a|conj|||1.000||eos|\n0|1|a|a|qub|||0.000|||\n',
        '0|1|a|a|conj|||0.000||eos|\n0|1|a|a|qub|||1.000||eos|\n',
      ],
      ['0|1|a|a|conj|nps|disamb_manual\r\n', '0|1|a|a|conj|nps|\r\n0|1|a|a|qub|nps|disamb\r\n'],
      ['0|1|a|a|conj||disamb\n0|1|a|a|qub|\n', '0|1|a|a|conj|\n0|1|a|a|qub||disamb\n'],
      ['0|1|a|||nps|\n', '0|1|a|a|qub|nps|disamb\n'],
    ]) {
      const result = edited(dag, rows(before), (own) => choose(unchanged(own), { lemma: 'a', tag: 'qub' }));
      assert.equal(result, rows(expected));
    }
    assert.throws(
      () => edited(dag, rows('0|1|a|a|qub|'), () => [{ lemma: 'a\tb', tag: 'qub', chosen: true }]),
      /tab/,
    );
  });

  it('keeps the choices of a sentence with one stray tab', () => {
    assert.deepEqual(choicesOf(CONCRAFT.replace('\n', '\t\n')), choicesOf(CONCRAFT));
  });

  it('names what is wrong with a row, which costs one sentence', () => {
    for (const [row, message] of [
      ['1|1|a|a|qub|||0.000|||', /later node/],
      ['x|2|a|a|qub|||0.000|||', /two nodes/],
      ['4|5|a|a|qub|||high|||', /probability, not "high"/],
      ['4|5|a|a|qub||disamb', /rows above/],
      ['2|3|a|a|qub|||0.000|||', /order/],
    ] as const) {
      const text = CONCRAFT.replace('4\t5', `${rows(row)}\n4\t5`);
      assert.match(problemsOf(dag, text)[0].message, message);
      assert.deepEqual(
        new CorpusDocument(dag, text).blocks.map(({ broken }) => broken),
        [true, false, false],
      );
    }
  });

  it('writes edges, and says what is lost', () => {
    assert.equal(written(dag, sentencesOf(dag, CONCRAFT)), CONCRAFT);
    const writer = dag.writer();
    writer.sentence(sentencesOf(dag, CONCRAFT)[0]);
    assert.deepEqual([...writer.losses], []);
    const text = writer.sentence({
      id: 's',
      startsParagraph: false,
      tokens: [{ form: 'x', spaceBefore: false, readings: [] }],
    });
    assert.equal(text, rows('5|6|x|x|ign|||0.000||eos|\n'));
    assert.deepEqual(
      [...writer.losses],
      ['sentence ids', 'no-space marks', 'empty reading lists (they become ign)'],
    );
    const extras = (source: string) => dag.extrasIn(dag.parse(rows(source)));
    assert.deepEqual(extras('0|1|a|a|qub|||1.000||eos|\n'), []);
    assert.deepEqual(extras('0|1|a|a|qub|||1.0000||eos||disamb\n'), []);
    assert.deepEqual(extras('0|1|a|a|qub||pot.|0.250|||s\n'), [
      'name classes and labels',
      'probabilities',
      'metadata',
    ]);
    assert.deepEqual(extras('#1887\n0|1|a|a|qub|nps|disamb_manual\n'), [
      'the line of dates',
      'marks of readings added by hand',
    ]);
  });

  it('keeps delimiters inside a form or lemma', () => {
    for (const form of DELIMITERS) {
      const tokens = [{ form, spaceBefore: true, readings: [{ lemma: form, tag: 'ign', chosen: false }] }];
      assert.deepEqual(read(dag, written(dag, [{ tokens, startsParagraph: true }])), [tokens]);
      assert.deepEqual(read(morfeusz, `[0,1,${form},${form},ign,_,_]`), [tokens]);
    }
  });
});

it('reads every real sample, and loses no reading in DAG', needsShared, async () => {
  for (const format of [dag, morfeusz]) {
    for (const name of readdirSync(sharedPath('samples', format.name))) {
      const path = sharedPath('samples', format.name, name);
      const { source, blocks } = await readFileBlocks(path);
      assert.equal(source.format, format, name);
      assert.deepEqual(
        blocks.flatMap(({ problems }) => problems),
        [],
        name,
      );
      const text = readFileSync(path, 'utf8');
      const listed = tokensOf(blocks)
        .flat()
        .flatMap((token) => token.readings);
      assert.equal(listed.length, text.match(/^.+$/gm)!.length, name);
      const output = written(
        dag,
        blocks.flatMap(({ sentence }) => sentence ?? []),
      );
      assert.deepEqual(
        read(dag, output)
          .flat()
          .flatMap((token) => token.readings),
        listed,
        name,
      );
      if (name === 'concraft-test.dag') assert.equal(output, text);
    }
  }
});
