import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { distinctiveParts } from '../../common/distinctive';
import { completions } from '../../server/src/ide/completion';
import { hover } from '../../server/src/ide/hover';
import { inlayHints } from '../../server/src/ide/inlay-hints';
import { MARKDOWN } from '../../server/src/ide/markup';
import { describeField } from '../../server/src/tagset/universal';
import { rowsOf, treebank } from '../support/treebank';
import { at, never, open, tableModel } from '../unit/ide/support';
import { choicesIn, corpusOf, fakeVsCode } from './annotator-support';

const HEN = 'kurze kura NOUN subst:sg:dat:f Case=Dat|Gender=Fem|Number=Sing';
const GAVE =
  'Dał dać VERB praet:sg:m1:perf Animacy=Hum|Aspect=Perf|Gender=Masc|Mood=Ind|Number=Sing|Tense=Past|VerbForm=Fin|Voice=Act';
const UNDECIDED = treebank(['kurze _ _ _ _', GAVE]);

/** Nouns with a tag of one letter for each value, in every case and number but the plural dative. */
const NOUNS = ['Nom', 'Gen', 'Dat'].flatMap((name) =>
  ['Sing', 'Plur']
    .map(
      (number) =>
        `hiša hiša NOUN Ncf${(number[0] + name[0]).toLowerCase()} Case=${name}|Gender=Fem|Number=${number}`,
    )
    .filter((row) => !row.includes('Ncfpd')),
);
const SLOVENE = treebank(...Array.from({ length: 10 }, () => NOUNS));

async function editing(t: TestContext, text: string, hasModel = true) {
  const vscode = fakeVsCode(t, text, hasModel ? {} : { load: async () => undefined as never });
  const page = vscode.open();
  await page.type('Home');
  const keys = (typed: string) =>
    page.type(...[...typed].map((key) => ({ '\n': 'Enter', '\t': 'Tab' })[key] ?? key));
  return { vscode, ...page, keys, firstRow: () => rowsOf(vscode.text)[0] };
}

test('universal features have glosses, and unknown ones are shown as written', () => {
  const glosses = ['UPOS=PROPN', 'Case=Acc,Nom', 'Number[psor]=Plur', 'Case=Equ,Xyz', 'Echo=Rdp'].map(
    (field) => describeField(field, 'en').valueGloss,
  );
  assert.deepEqual(glosses, [
    'proper noun',
    'accusative/nominative',
    'plural (possessor)',
    'Case=Equ,Xyz',
    'Echo=Rdp',
  ]);
  assert.equal(describeField('Case=Ins', 'pl').valueGloss, 'narzędnik');
});

test('a class with no features does not hide what differs within a class', () => {
  const listed = [
    'UPOS=AUX Mood=Cnd Number=Sing Person=3',
    'UPOS=AUX Mood=Ind Number=Plur Person=3',
    'UPOS=ADV',
  ].map((fields) => ({ parts: fields.split(' ').map((field) => describeField(field, 'en')) }));
  assert.deepEqual(
    [...distinctiveParts(listed[0], listed)].map(({ value }) => value),
    ['AUX', 'Cnd', 'Sing'],
  );
});

test('readings with positional tags show features, and filters work on both', async (t) => {
  const { type, keys } = await editing(t, UNDECIDED);
  const { current, sentences } = await type();
  assert.equal(sentences[0].tokens[0].features, 'NOUN Dat Fem Sing');
  assert.deepEqual(
    current!.readings[0].parts.map(({ gloss }) => gloss),
    ['noun', 'dative', 'feminine', 'singular'],
  );
  for (const [filter, tags] of [
    ['loc fem', 'subst:sg:loc:f'],
    ['noun case=acc', 'subst:pl:acc:m3'],
    ['subst m2', 'subst:sg:loc:m2'],
    ['przym', 'adj:pl:acc:m3:pos'],
  ]) {
    assert.equal((await keys(filter)).current!.readings.map(({ xpos }) => xpos).join(), tags);
    await type('Escape');
  }
  assert.equal((await keys('kura=')).dialog?.kind, 'edit-lemma');
});

for (const [row, typed, expected] of [
  [HEN, 'acc', 'kurze kura NOUN subst:sg:acc:f Case=Acc|Gender=Fem|Number=Sing'],
  [`${HEN}|Typo=Yes`, 'number=pl', 'kurze kura NOUN subst:pl:dat:f Case=Dat|Gender=Fem|Number=Plur|Typo=Yes'],
  [HEN, 'typo', `${HEN}|Typo=Yes`],
  [`${HEN}|Typo=Yes`, 'typo rem', HEN],
  [HEN, 'Style=Arch', `${HEN}|Style=Arch`],
  [HEN, 'adj', 'kurze kura ADJ adj:sg:dat:f:pos Case=Dat|Degree=Pos|Gender=Fem|Number=Sing'],
  [GAVE, 'aux', GAVE.replace('VERB', 'AUX')],
  [GAVE, 'fem', GAVE.replace('m1', 'f').replace('Animacy=Hum|', '').replace('Masc', 'Fem')],
  ['na na ADP prep:acc AdpType=Prep Case=Acc', 'case=loc', 'na na ADP prep:loc AdpType=Prep Case=Loc'],
]) {
  test(`"${typed}" changes one feature of ${row.split(' ')[0]}, as one undo step`, async (t) => {
    const text = treebank([row, HEN]);
    const { vscode, keys, type, firstRow } = await editing(t, text);
    await keys(`>${typed}\n`);
    assert.equal(firstRow(), expected);
    await type('Ctrl+z');
    assert.equal(vscode.text, text);
  });
}

test('a change that no tag fits is refused with the reason', async (t) => {
  const { keys, type, firstRow } = await editing(t, treebank([HEN]));
  assert.match((await keys('>erg\n')).notices[0].text, /Case follows from XPOS, .* has Case=Erg/);
  await type('Escape');
  assert.match((await keys('>case rem\n')).notices[0].text, /Case follows from XPOS, .* lacks it/);
  assert.equal(firstRow(), HEN);
});

test('with no model, a click on a feature changes it, and the tag as the treebank has it', async (t) => {
  const { controller, type, keys, firstRow } = await editing(t, SLOVENE, false);
  controller.dispatch({ type: 'change-feature', attribute: 'Case' });
  const { dialog } = await type();
  assert.ok(dialog?.kind === 'change-feature');
  controller.dispatch({
    type: 'complete',
    index: dialog.changes.findIndex(({ text }) => text === 'Case=Dat'),
  });
  controller.dispatch({ type: 'submit' });
  await type();
  assert.equal(firstRow(), 'hiša hiša NOUN Ncfsd Case=Dat|Gender=Fem|Number=Sing');
  assert.match((await keys('>plur\n')).notices.at(-1)!.text, /XPOS is now Ncfpd\. Check it/);
  assert.equal(firstRow(), 'hiša hiša NOUN Ncfpd Case=Dat|Gender=Fem|Number=Plur');
});

test('one value of a positional tag is changed in any format, and other choices stay', async (t) => {
  const { vscode, keys, type } = await editing(t, corpusOf(['kurze=1']));
  await type('ArrowDown', ' ', 'ArrowUp');
  await keys('>inst\n');
  assert.deepEqual(choicesIn(vscode.text), ['kurzy adj:pl:acc:m3:pos + kura subst:sg:inst:f']);
});

test('a reading is added by its features, once they tell the tag', async (t) => {
  const { keys, firstRow } = await editing(t, UNDECIDED);
  assert.match((await keys('+kura\tnoun\tfem\tvoc\t\n')).notices[0].text, /XPOS also needs: Number\./);
  await keys('plur\t\n');
  assert.equal(firstRow(), 'kurze kura NOUN subst:pl:voc:f Case=Voc|Gender=Fem|Number=Plur');
});

test('the head, the relation and multiword tokens are shown', async (t) => {
  const text =
    '1-2\tdoń' + '\t_'.repeat(8) + '\n1\tdo\t_\t_\t_\t_\t2\tcase\t_\t_\n2\tń\t_\t_\t_\t_\t0\troot\t_\t_\n\n';
  const { current, sentences } = await (await editing(t, text)).type();
  assert.deepEqual(current!.detail.dependency, { relation: 'case', head: { token: 1, form: 'ń' } });
  assert.deepEqual(sentences[0].tokens[0].multiword, { form: 'doń', words: 2 });
});

test('hovers, hints and fixes show features', async () => {
  const { analysis, offset, quickFixTitles } = open(at(UNDECIDED, 'kurze'));
  const { value } = hover(analysis, offset, { markup: MARKDOWN })!.contents as { value: string };
  assert.match(value, /`subst:sg:dat:f` \| NOUN · \*\*dative\*\* · feminine · singular/);
  const [hint] = await inlayHints(analysis, { start: 0, end: Infinity }, 0, never);
  assert.equal(hint.label, '→ kura NOUN Dat Fem Sing 70% ?');
  assert.equal(quickFixTitles()[0], 'Choose kura subst:sg:dat:f · NOUN Dat Fem Sing (70.0%)');
});

test('the UPOS and FEATS columns are completed, likeliest first', () => {
  const labels = (row: string) => {
    const { analysis, offset } = open(treebank([row, GAVE]), tableModel());
    return completions(analysis, offset).map(({ label }) => label);
  };
  assert.deepEqual(labels('kurze _ ‸_ _ _').slice(0, 2), ['NOUN', 'ADJ']);
  assert.deepEqual(labels('kurze _ NOUN _ Case=‸|Number=Sing').slice(0, 2), ['Case=Dat', 'Case=Acc']);
  const plus = open('# global.columns = ID UPOS FORM\n1\t‸_\tkurze\n\n');
  assert.equal(completions(plus.analysis, plus.offset)[0].label, 'NOUN');
  assert.ok(!labels('kurze _ NOUN _ Case=Dat|‸').some((label) => /^(Case|UPOS)=/.test(label)));
});
