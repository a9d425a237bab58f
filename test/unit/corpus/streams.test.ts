import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { requirePrograms } from '../../../scripts/support/programs';
import { convert, parseDocument, tag, type TokenEdit } from '../../../server/src/api';
import { fixture, folderWith } from '../../support/cli';
import { editing } from '../resegment/support';

async function after(text: string, sentence: number, token: number, edit: TokenEdit) {
  const document = parseDocument(text);
  return document.apply(await document.editsFor(sentence, token, edit)).text;
}
const choosing = (text: string, sentence: number, token: number, lemma: string, tag: string) =>
  after(text, sentence, token, { kind: 'choose', reading: { lemma, tag } });
const shown = (text: string) =>
  parseDocument(text).sentences.map(({ tokens }) =>
    tokens.map(({ form, readings }) => {
      const marked = readings.map(
        ({ lemma, tag, chosen, rejected }) => `${chosen ? '!' : rejected ? ';' : ''}${lemma} ${tag}`,
      );
      return `${form}: ${marked.join(', ')}`;
    }),
  );
const converted = (text: string, to: string) =>
  convert(`${folderWith({ a: text })}/a`, { to }) as Promise<string>;
const problemsIn = (text: string, from: string) =>
  parseDocument(text, { from }).problems.map(({ line, message }) => `${line}: ${message}`);

const [CG, APERTIUM] = ['traced.cg', 'analysed.apertium'].map(fixture);

test('one survivor is a choice, several are none, and syntax is no part of a tag', () => {
  assert.deepEqual(shown(CG), [
    [
      'Żółwie: !żółw n m pl nom, ;żółw n m pl voc',
      'mają: mieć vblex pres p3 pl, maić vblex pres p3 pl, ;maja n f sg ins',
      'grzdyle: grzdyle ign',
      '.: !. sent',
    ],
    [
      'Spałem: spać vblex past m sg +być cop p1 sg, spał n m sg ins',
      'po prostu: !po prostu adv',
      '.: !. sent',
    ],
  ]);
  assert.deepEqual(shown(APERTIUM)[1], [
    'Spałem: spać vblex past +być cop p1 sg, spał n m sg ins',
    'i/lub: !i/lub cnjcoo',
    'bał się: !bać# się vblex past',
    '.: !. sent',
  ]);
});

test('a choice in CG-3 rejects the others with their subreadings, and choosing again restores them', async () => {
  const noun = await choosing(CG, 1, 0, 'spał', 'n m sg ins');
  assert.equal(noun, CG.replace('\t"spać"', ';\t"spać"').replace('\t\t"być"', ';\t\t"być"'));
  assert.equal(
    await choosing(noun, 1, 0, 'spać', 'vblex past m sg +być cop p1 sg'),
    CG.replace('\t"spał"', ';\t"spał"'),
  );
  assert.equal(await after(noun, 1, 0, { kind: 'clear-choice' }), CG);
});

test("a restored reading keeps its trace, and takes over the word's function and dependency", async () => {
  assert.match(
    await choosing(CG, 0, 0, 'żółw', 'n m pl voc'),
    /^;\t"żółw" n m pl nom @subj #1->2\n\t"żółw" n m pl voc REMOVE:12 @subj #1->2\n/m,
  );
});

test('a file that marks its choices with <Correct!> keeps to that', async () => {
  const text = '"<a>"\n\t"a" n <Correct!>\n\t"a" v\n"<b>"\n\t"b" n\n';
  assert.deepEqual(shown(text), [['a: !a n, a v', 'b: b n']]);
  assert.equal(
    await choosing(text, 0, 0, 'a', 'v'),
    text.replace('n <Correct!>\n\t"a" v', 'n\n\t"a" v <Correct!>'),
  );
});

test('a choice in Apertium deletes the others, unless the sentence marks rejected ones', async () => {
  assert.equal(
    await choosing(APERTIUM, 0, 0, 'żółw', 'n m pl voc'),
    APERTIUM.replace('/żółw<n><m><pl><nom>', ''),
  );
  assert.equal(await choosing('^a/a<n>/¬a<v>$', 0, 0, 'a', 'v'), '^a/¬a<n>/a<v>$');
  assert.equal(await choosing('^a<n>$', 0, 0, 'b$', 'v'), '^a/b\\$<v>$');
  await assert.rejects(after('^a/a<n>$', 0, 0, { kind: 'clear-choice' }), /always counts as chosen/);
});

test('what other readers of Apertium have failed on', () => {
  assert.deepEqual(shown('^\\@/\\@<sym>$ ^C++/C++<np>$ ^*+*/*+*$ [^a$\n]^b/b<n>$'), [
    ['@: !@ sym', 'C++: !C++ np', '*+*: +* ign', 'b: !b n'],
  ]);
});

test('a damaged unit or cohort is reported, and never taken for part of its neighbour', () => {
  assert.deepEqual(problemsIn('^a/a<n>\n^b/b<n>$\nc/c<n>$\n^d/d<n$ [^e/e<n>$]', 'apertium'), [
    '1: The unit is not closed by $.',
    '3: The unit has no ^ before it.',
    '4: An analysis is a lemma and then its tags, each between < and >.',
    '4: The unit is inside [ and ], so it is not read.',
  ]);
  assert.match(problemsIn('"<a>"\n\t"a" n\n"<b\n\t"b" n\n', 'cg')[0], /^3: A cohort starts/);
});

test("Debian's cg3 reads a choice, and what Disamb writes, as Disamb means them", async () => {
  await requirePrograms({ vislcg3: 'cg3', 'cg-conv': 'cg3' });
  const grammar = `${folderWith({ 'a.cg3': 'DELIMITERS = "<.>" ;\nSECTION\nADD (seen) (*) ;\n' })}/a.cg3`;
  const run = (program: string, input: string, ...args: string[]) =>
    execFileSync(program, args, { input, encoding: 'utf8', stdio: 'pipe' });
  const decided = await choosing(
    await choosing(CG, 0, 1, 'maja', 'n f sg ins'),
    1,
    0,
    'spać',
    'vblex past m sg +być cop p1 sg',
  );
  const seen = run('vislcg3', decided, '-g', grammar, '--prefix', '%').match(/(?<=^\t")[^"]+(?=".* seen)/gm);
  assert.deepEqual(seen, ['żółw', 'maja', '*grzdyle', '.', 'spać', 'po prostu', '.']);

  const simple = '^Kot/kot<n><sg>/kot<np>$ ^i\\/lub/i\\/lub<cnjcoo>$ ^śpi/*śpi$^./.<sent>$\n';
  const asCg = await converted(simple, 'cg');
  assert.deepEqual(shown(run('cg-conv', simple, '-a', '-C')), shown(asCg));
  assert.deepEqual(shown(run('cg-conv', await converted(asCg, 'apertium'), '-a', '-C')), shown(simple));
});

test('a tag with spaces goes through a format that can have none', async () => {
  const plain = await converted('"<a>"\n;\t"a" n sg\n\t"a" v p3\n', 'plain');
  assert.equal(plain, 'a\tspace\n\ta\tn|sg\n\ta\tv|p3\tdisamb\n\n');
  assert.equal(await converted(plain, 'cg'), '"<a>"\n;\t"a" n sg\n\t"a" v p3\n\n');
});

test('a stream with nothing to choose passes a model that does not suit it, with a warning', async () => {
  const warnings: string[] = [];
  const tagged = (text: string) =>
    tag(`${folderWith({ a: text })}/a`, { to: 'conllu', onWarning: (one) => warnings.push(one) });
  assert.match((await tagged('^Kot/kot<n><sg>$')) as string, /^1\tKot\tkot\t_\tn\|sg\t/m);
  assert.match(warnings[0], /another tagset.*No choice is changed/);
  await assert.rejects(tagged('^Kot/kot<n><sg>/kot<np>$'), /another tagset/);
});

test('segmentation edits are refused where they would break a tree, or change nothing', () => {
  assert.throws(() => editing('cg', CG).splitToken('mają', 2), /has dependencies/);
  assert.throws(() => editing('apertium', APERTIUM).mergeSentences('Żółwie'), /"sent" ends the sentence/);
  assert.match(
    editing('cg', CG).splitToken('po prostu', 2),
    /^"<po>"\n\t"po" xxx\n"<prostu>"\n\t"prostu" xxx\n"<\.>"/m,
  );
});
