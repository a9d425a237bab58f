import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FORMATS } from '../../../server/src/corpus/formats';
import { tokensIn } from '../../../server/src/ide/places';
import { written } from '../corpus/support';
import { at, choosing, open, plain, tableModel, UNDECIDED } from './support';

test('choices come likeliest first, and readings that the token lacks come last', () => {
  const kurze = open(at(UNDECIDED, 'kurze'));
  assert.deepEqual(kurze.quickFixTitles(), [
    'Choose kura subst:sg:dat:f (87.2%)',
    'Choose kurz subst:pl:acc:m3 (12.5%)',
    'Choose kurz subst:pl:nom:m3 (0.4%)',
    'Accept the sentence (4 suggestions)',
    'Accept all that is confident',
    'Add and choose kurzy adj:pl:acc:m3:pos',
    'Add and choose kura subst:sg:loc:f',
    'Add and choose kur subst:sg:loc:m2',
  ]);
  const preferred = kurze.fixes().filter(({ priority }) => priority === 'preferred');
  assert.deepEqual(
    preferred.map(({ title }) => title),
    ['Choose kura subst:sg:dat:f (87.2%)'],
  );
});

test('a reading is chosen from any line of its token', async () => {
  for (const piece of ['kurze', 'nom.acc', '\tkura']) {
    assert.equal(
      await open(at(UNDECIDED, piece)).after('Choose kura'),
      choosing(UNDECIDED, 'subst:sg:dat:f'),
    );
  }
});

test('choosing a member of a dotted tag keeps the other members', async () => {
  assert.equal(
    await open(at(UNDECIDED, 'kurze')).after('Choose kurz subst:pl:acc'),
    UNDECIDED.replace('nom.acc:m3', 'acc:m3\tdisamb\n\tkurz\tsubst:pl:nom:m3'),
  );
});

test('a lacking reading is added and chosen', async () => {
  assert.equal(
    await open(at(UNDECIDED, 'kurze')).after('Add and choose kurzy'),
    UNDECIDED.replace('dat:f\n', 'dat:f\n\tkurzy\tadj:pl:acc:m3:pos\tdisamb\n'),
  );
});

test('a choice can be cleared or replaced, and no other reading is preferred to it', async () => {
  const decided = open(at(choosing(UNDECIDED, 'subst:pl:acc:n'), 'ziarna'));
  assert.equal(await decided.after('Clear the choice'), UNDECIDED);
  assert.equal(await decided.after('Choose ziarno'), choosing(UNDECIDED, 'subst:sg:gen:n'));
  assert.ok(decided.fixes().every(({ priority }) => priority !== 'preferred'));
});

test('one of several chosen readings can be made the only one', async () => {
  const both = open(at(choosing(UNDECIDED, 'subst:pl:acc:n', 'subst:sg:gen:n'), 'ziarna'));
  assert.equal(await both.after('Choose only ziarno subst:pl'), choosing(UNDECIDED, 'subst:pl:acc:n'));
});

test('accepting a sentence keeps its choices, and leaves the next sentence alone', async () => {
  const started = choosing(UNDECIDED, 'subst:pl:acc:n');
  assert.equal(
    await open(at(started, 'kurze') + UNDECIDED).after('Accept the sentence'),
    choosing(started, 'praet:sg:m1:perf', 'subst:sg:dat:f', 'interp') + UNDECIDED,
  );
});

test('accepting what is confident leaves the doubts, and tagging does not', async () => {
  const confident = choosing(UNDECIDED, 'praet:sg:m1:perf', 'subst:sg:gen:n', 'interp');
  assert.equal(await open(UNDECIDED.repeat(2)).after('Accept all'), confident.repeat(2));
  assert.equal(await open(UNDECIDED).after('Tag the document'), choosing(confident, 'subst:sg:dat:f'));
});

for (const [invalid, replacement] of [
  ['subst:sg:dta:f', 'subst:sg:dat:f'],
  ['subst:dat:sg:f', 'subst:sg:dat:f'],
  ['sbust:sg:dat:f', 'subst:sg:dat:f'],
  ['SUBST:SG:DAT:F', 'subst:sg:dat:f'],
  ['subst:sg:f', 'subst:sg:dat:f'],
  ['subst:pl:acc:m3:pos', 'subst:pl:acc:m3'],
  ['subst:sg:dat.loc', 'subst:sg:dat.loc:m1'],
  ['interp:x', 'interp'],
]) {
  test(`${invalid} is changed to ${replacement}`, async () => {
    const token = (tag: string) => plain(`ku‸rze | space\n- kura | ${tag} | disamb\n. | none\n- . | interp`);
    assert.equal(await open(token(invalid)).after('Change the tag'), open(token(replacement)).text);
  });
}

test('the likeliest tag is the preferred fix, and readings to add come last', () => {
  const fixes = open(plain('ku‸rze | space\n- kura | subst:sg:dta:f | disamb')).fixes();
  assert.equal(
    fixes.find(({ priority }) => priority === 'preferred')?.title,
    'Change the tag to subst:sg:dat:f',
  );
  const more = open(
    plain('ku‸rze | space\n- kura | subst:sg:dat:f\n- kura | subst:sg:loc:f'),
    Object.assign(tableModel(), { readingsOf: () => tableModel().readingsOf('ziarna') }),
  ).fixes();
  assert.match(more.at(-1)!.title, /^Add and choose ziarno/);
});

test('fixing a tag into one that the token has makes no duplicate', async () => {
  const text = plain('ku‸rze | space\n- kura | subst:sg:dat:f\n- kura | subst:sg:dta:f | disamb');
  assert.equal(
    await open(text).after('Change the tag'),
    plain('kurze | space\n- kura | subst:sg:dat:f | disamb'),
  );
});

test('of duplicates, the chosen one stays', async () => {
  const text = plain('‸. | none\n- . | interp\n- . | interp | disamb');
  assert.equal(await open(text).after('Remove the duplicate'), plain('. | none\n- . | interp | disamb'));
});

test('with no model, and in an unknown tagset, the listed readings can still be chosen', async () => {
  assert.equal(
    await open(at(UNDECIDED, 'kurze'), null).after('Choose kura'),
    choosing(UNDECIDED, 'subst:sg:dat:f'),
  );
  const foreign = plain('miza | space\n- miza | Ncfsn\n- miza | Ncfsa');
  assert.deepEqual(open(foreign).quickFixTitles(), ['Choose miza Ncfsn', 'Choose miza Ncfsa']);
  assert.equal(await open(foreign).after('Choose miza Ncfsa'), choosing(foreign, 'Ncfsa'));
});

test('a broken sentence is never rewritten, and costs no other', async () => {
  const sentence = (end: string, mark = '') =>
    `<chunk type="s"><tok><orth>.</orth><lex${mark}><base>.</base><ctag>interp</ctag></lex>${end}</chunk>\n`;
  const file = (body: string) => `<cesAna><chunkList>\n${body}</chunkList></cesAna>\n`;
  const broken = open(at(file(sentence('') + sentence('</tok>')), '<orth>'));
  assert.ok(broken.quickFixTitles().every((title) => !/^(Choose|Accept the sentence)/.test(title)));
  assert.equal(
    await broken.after('Tag the document'),
    file(sentence('') + sentence('</tok>', ' disamb="1"')),
  );
});

for (const format of FORMATS.filter(({ name, importedAs }) => !importedAs && name !== 'text')) {
  test(`bare forms are tagged in ${format.name}`, async () => {
    const tokens = ['Dał', 'kurze'].map((form) => ({ form, spaceBefore: true, readings: [] }));
    const text = written(format, [{ tokens, startsParagraph: true }]);
    const { analysis } = open(await open(text).after('Tag the document'));
    const chosen = [...tokensIn(analysis.corpus, { start: 0, end: Infinity })].map(({ token }) =>
      token.readings.filter((reading) => reading.chosen).map(({ lemma, tag }) => `${lemma} ${tag}`),
    );
    assert.deepEqual(chosen, [['dać praet:sg:m1:perf'], ['kura subst:sg:dat:f']]);
  });
}
