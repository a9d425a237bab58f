import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { WantedReading } from '../../../server/src/corpus/block';
import { addReadings, choose, clearChoice, setChosen, unchanged } from '../../../server/src/corpus/choice';
import { CorpusDocument } from '../../../server/src/corpus/document';
import { applyEdits } from '../../../server/src/corpus/edits';
import { tei } from '../../../server/src/corpus/formats/tei';
import { freshSeg } from '../../../server/src/corpus/formats/tei/markup';
import { gapBefore } from '../../../server/src/corpus/formats/xml/layout';
import { fixture } from '../../support/cli';
import { assertValidXml, TEI_FIXTURES } from './fixtures';
import { problemsOf, read } from './support';

const [MANUAL, PANTERA, LINER2] = TEI_FIXTURES.map(fixture);

/** The file after a change to a token of its first sentence, which must leave it valid. */
function edit(text: string, index: number, change: (readings: WantedReading[]) => WantedReading[]) {
  const [block] = new CorpusDocument(tei, text).blocks;
  const token = block.sentence!.tokens[index];
  const result = applyEdits(text, tei.editReadings(block, token, change(unchanged(token.readings))));
  assertValidXml(result);
  assert.deepEqual(problemsOf(tei, result), []);
  return result;
}

const choosing = (lemma: string, tag: string) => (list: WantedReading[]) => choose(list, { lemma, tag });
const chosenTags = (text: string) =>
  read(tei, text)[0].map(({ readings }) => readings.find(({ chosen }) => chosen)?.tag);

test('the three dialects read alike', () => {
  assert.deepEqual(chosenTags(MANUAL), ['adj:pl:nom:m2:pos', 'subst:pl:nom:m2', undefined, 'interp']);
  assert.deepEqual(read(tei, MANUAL)[0][3], {
    form: ':',
    spaceBefore: false,
    readings: [{ lemma: ':', tag: 'interp', chosen: true }],
  });
  for (const text of [PANTERA, LINER2]) assert.deepEqual(read(tei, text), read(tei, MANUAL));
});

test('choosing changes the pointer and the string, and nothing else', () => {
  assert.equal(
    edit(MANUAL, 1, choosing('kura', 'subst:sg:gen:f')),
    MANUAL.replace('#morph_1.2.3.2-msd', '#morph_1.2.1.2-msd').replace(
      'kur:subst:pl:nom:m2',
      'kura:subst:sg:gen:f',
    ),
  );
});

for (const name of TEI_FIXTURES) {
  const text = fixture(name);

  test(`in ${name}, undoing an edit by another gives the same bytes`, () => {
    const cleared = edit(text, 3, clearChoice);
    assert.ok(!cleared.includes('::interp'));
    assert.equal(edit(cleared, 3, choosing(':', 'interp')), text);
    for (const lemma of ['spać', 'śpić']) {
      const added = edit(text, 2, (list) => addReadings(list, [{ lemma, tag: 'fin:sg:ter:perf' }]));
      assert.equal(
        edit(added, 2, (list) => list.slice(0, 1)),
        text,
      );
    }
  });

  test(`in ${name}, a first choice, a dotted member and a token with no readings can be chosen`, () => {
    assert.equal(chosenTags(edit(text, 2, choosing('spać', 'fin:pl:ter:imperf')))[2], 'fin:pl:ter:imperf');
    assert.deepEqual(
      read(tei, edit(text, 1, choosing('kura', 'subst:pl:acc:f')))[0][1].readings.map(({ tag, chosen }) => [
        tag,
        chosen,
      ]),
      [
        ['subst:sg:gen:f', false],
        ['subst:pl:acc:f', true],
        ['subst:pl:nom:f', false],
        ['subst:pl:nom:m2', false],
      ],
    );
    assert.equal(
      chosenTags(
        edit(
          edit(text, 1, () => []),
          1,
          choosing('x', 'ign'),
        ),
      )[1],
      'ign',
    );
  });

  test(`a fresh seg fits into ${name}`, () => {
    const [block] = new CorpusDocument(tei, text).blocks;
    const token = block.sentence!.tokens[1];
    const seg = freshSeg(block, token, 'morph_1.2a-seg')(gapBefore(block.text, token.start));
    const result = applyEdits(text, [{ ...token, text: seg }]);
    assertValidXml(result);
    assert.deepEqual(read(tei, result), read(tei, text));
  });
}

test("new ids go on from the token's highest, in the dialect's way", () => {
  const change = choosing('kurzy', 'adj:sg');
  assert.match(edit(MANUAL, 1, change), /"morph_1\.2\.4-lex"[^]*"#morph_1\.2\.4\.1-msd"/);
  assert.match(edit(PANTERA, 1, change), /"morph_1\.2-seg_2-lex"[^]*"#morph_1\.2-seg_3-msd"/);
  assert.match(
    edit(PANTERA, 2, change),
    /"interps">\n +<vAlt>\n +<fs type="lex" xml:id="morph_1\.3-seg_0-lex"/,
  );
  assert.match(edit(LINER2, 1, change), /<symbol xml:id="morph_1\.2\.3\.1-msd" value="sg"\/>/);
});

test('ids that are counted across tokens are not continued', () => {
  let count = 0;
  const text = MANUAL.replace(/morph_[\d.]+-lex/g, () => `lex_1.${++count}-lex`);
  assert.match(edit(text, 3, choosing('x', 'ign')), /"morph_1\.4\.1-lex"/);
});

test('a second choice is refused, and a conversion says that it drops one', () => {
  const second = (list: WantedReading[]) => setChosen(list, { lemma: 'kura', tag: 'subst:sg:gen:f' }, true);
  assert.throws(() => edit(MANUAL, 1, second), /holds one choice for a token, so "kury"/);
  const writer = tei.writer();
  const token = read(tei, MANUAL)[0][1];
  const tokens = [{ ...token, readings: second(token.readings) }];
  assertValidXml(writer.sentence({ tokens, startsParagraph: true, id: '1' }) + writer.end());
  assert.deepEqual([...writer.losses], ['sentence ids', 'choices after the first of a token']);
});

test('copies of the choice that disagree get a fix, and a choice of no reading breaks the sentence', () => {
  const wrongString = MANUAL.replace('kur:subst:pl:nom:m2', 'kura:subst:sg:gen:f');
  const wrongPointer = MANUAL.replace('#morph_1.2.3.2-msd', '#gone');
  for (const text of [wrongString, wrongPointer]) {
    assert.deepEqual(chosenTags(text), chosenTags(MANUAL));
    assert.equal(applyEdits(text, problemsOf(tei, text)[0].fix!.edits), MANUAL);
  }
  assert.ok(tei.parse(wrongPointer.replace('kur:subst', 'pies:subst')).broken);
});

test('an unknown feature stays, and a conversion names it', () => {
  const translit = '<f name="translit"><string>kvry</string></f>';
  const text = edit(MANUAL.replace('<!-- kury -->', translit), 1, () => []);
  assert.ok(text.includes(translit));
  assert.ok(tei.extrasIn(tei.parse(text)).includes('other features'));
});
