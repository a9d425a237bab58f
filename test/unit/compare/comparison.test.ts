import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { runComparison } from '../../../server/src/operations/compare/comparison';
import { opinionFile } from '../../../server/src/operations/compare/opinion-file';
import { annotatorNames } from '../../../server/src/operations/compare/sources';
import { comparisonPage } from '../../../server/src/reports/comparison/page';
import { Reporter } from '../../../server/src/tasks/reporter';
import { choicesIn } from '../../lsp/annotator-support';
import { ANNA, annotation, PIOTR } from '../../support/annotations';
import { fixture, folderWith } from '../../support/cli';
import { ROOT } from '../../support/shared';

async function compared(texts: (string | Uint8Array)[], unsaved?: string) {
  const folder = folderWith(Object.fromEntries(texts.map((text, at) => ['abc'[at], text])));
  const files = texts.map((_, at) => join(folder, 'abc'[at]));
  const told: string[] = [];
  const read = { unsaved: new Map(unsaved ? [[files[0], unsaved]] : []) };
  const { report, merged } = await runComparison(
    { files, read, merges: true },
    new Reporter({ onWarning: (text) => told.push(text) }),
  );
  const kinds = report.disagreements.map(({ kind, text }) => `${kind} ${text}`);
  return {
    report,
    merged: merged!,
    text: Buffer.from(merged!.bytes).toString(),
    kinds,
    told: told.join('\n'),
  };
}

for (const format of ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag']) {
  test(`merges into ${format}`, async () => {
    const first = annotation(ANNA.replace('ziarna', 'ziarna='), format);
    const { report, merged, text, kinds } = await compared([first, annotation(PIOTR, 'conllu')]);
    assert.deepEqual(kinds, ['tag kurze', 'segmentation Miał em']);
    assert.deepEqual(report.outcome, { agreed: 4, unopposed: 1, disputed: 3, undecided: 0 });
    assert.deepEqual(choicesIn(text).slice(1, 6), [
      'kurze',
      'ziarno subst:sg:gen:n',
      '. interp',
      'Miał',
      'em',
    ]);
    assert.equal(text.includes('sg:loc:f') && text.includes('sg:dat:f'), format !== 'conllu');
    assert.ok(text.split('\n')[merged.start!.line - 1].startsWith('kurze', merged.start!.column - 1));
    assert.deepEqual([report.tag.tokens, report.tag.observed, report.class.observed], [5, 0.8, 1]);
    assert.deepEqual([report.attributes.cas.tokens, report.attributes.cas.observed], [2, 0.5]);
    assert.deepEqual(report.segmentation, { tokens: 12 / 15, sentences: 1 });
  });
}

test('a file agrees with itself, and the merge changes no byte', async () => {
  for (const name of [
    'analysed.xml',
    'broken.xml',
    'concraft.dag',
    'poleval.dag',
    'manual.tei.xml',
    'sgjp.conllu',
  ]) {
    const { kinds, text } = await compared([fixture(name), fixture(name)]);
    assert.deepEqual([kinds, text], [[], fixture(name)], name);
  }
});

test('spelling that means the same is no disagreement', async () => {
  const { kinds, report } = await compared([
    annotation('żal=żal:s1,subst:sg:nom.acc:m3 zamek=zamek:s1,subst:sg:nom:m3'),
    annotation('żal=żal,subst:sg:acc:m3+żal,subst:sg:nom:m3 zamek=zamek:s2,subst:sg:nom:m3'.normalize('NFD')),
  ]);
  assert.deepEqual([kinds, report.tag.observed, report.lemma.observed], [['lemma zamek'], 1, 0.5]);
});

test('a lattice counts by its chosen path, and has no say where it has chosen none', async () => {
  const lattice = (mark: string) =>
    [
      `0\t1\tMiał\tmieć\tpraet:sg:m1:imperf\t\t\t0.0\t\t\t\t`,
      `0\t2\tMiałem\tmiał\tsubst:sg:inst:m3\t\t\t0.0\t\t\t\t${mark}`,
      `1\t2\tem\tbyć\taglt:sg:pri:imperf:wok\t\t\t0.0\t\t\t\t`,
      '',
    ].join('\n');
  const split = annotation('Miał em');
  assert.deepEqual((await compared([split, lattice('disamb')])).kinds, ['segmentation Miał em']);
  assert.deepEqual((await compared([split, lattice('')])).kinds, []);
  assert.deepEqual((await compared([lattice(''), split])).kinds, ['segmentation Miałem']);
});

test('sentence breaks and typos reach the arbiter, and missing text is reported', async () => {
  assert.deepEqual((await compared([annotation(ANNA), annotation(ANNA.replace(' |', ''))])).kinds, [
    'sentence Miał',
  ]);
  assert.deepEqual((await compared([annotation(ANNA), annotation(ANNA.replace('dom', 'dym'))])).kinds, [
    'text dom',
  ]);
  const { kinds, told } = await compared([
    annotation(ANNA),
    annotation(ANNA.replace('|', '| Nowe zdanie . |')),
  ]);
  assert.deepEqual(kinds, []);
  assert.match(told, /b:\d+:\d+: a lacks 3 tokens from here: Nowe zdanie \./);
  await assert.rejects(
    compared([annotation(ANNA), annotation('Zupełnie inny tekst .')]),
    /not annotations of one text/,
  );
});

test('the figures of three annotators do not depend on their order', async () => {
  const texts = [ANNA, PIOTR, PIOTR.replace('Dał', 'Dał=')].map((text) => annotation(text));
  const [one, other] = [await compared(texts), await compared(texts.toReversed())].map(
    ({ report: { tag } }) => [tag.tokens, tag.observed, tag.kappa!.toFixed(9), tag.alpha],
  );
  assert.deepEqual(one, other);
  assert.deepEqual(one.slice(0, 2), [7, 15 / 17]);
});

test('Polish tagsets are mapped, and others are refused', async () => {
  const nkjp = annotation('nie=nie,qub okno=okno,subst:sg:nom:n też=też,qub pole=pole,subst:sg:nom:n');
  const sgjp = annotation(
    'nie=nie,part okno=okno,subst:sg:nom:n:ncol też=też,part pole=pole,subst:sg:acc:n:ncol',
  );
  const { kinds, told, text } = await compared([nkjp, sgjp]);
  assert.deepEqual(kinds, ['tag pole']);
  assert.match(told, /The tagsets differ/);
  assert.match(text, /<ctag>subst:sg:acc:n</);
  await assert.rejects(
    compared([nkjp, annotation('nie=nie,Q okno=okno,Ncnsn też=też,Q pole=pole,Ncnsn')]),
    /cannot be mapped/,
  );
});

test('CoNLL-U without XPOS is compared by its features', async () => {
  const word = (feats: string) => `1\tdom\tdom\tNOUN\t_\t${feats}\t0\troot\t_\t_\n\n`;
  const { report } = await compared([word('Case=Nom|Number=Sing'), word('Case=Acc|Number=Sing')]);
  assert.deepEqual([report.attributes.Case.observed, report.attributes.Number.observed], [0, 1]);
});

test('a choice that the first format cannot hold goes to the arbiter', async () => {
  const several = annotation('dom=dom,subst:sg:nom.acc:m3 .');
  assert.deepEqual((await compared([annotation('dom= .', 'conllu'), several])).kinds, ['tag dom']);
  await assert.rejects(compared([fixture('morfeusz.txt'), several]), /only reads/);
});

test("an unsaved editor's text is merged in the encoding of its file", async () => {
  const latin = (text: string) => annotation(text).replace(/UTF-8/i, 'ISO-8859-2');
  const { merged, kinds } = await compared(
    [iconv.encode(latin(ANNA), 'latin2'), annotation(PIOTR)],
    latin(PIOTR),
  );
  assert.deepEqual([kinds, Buffer.from(merged.bytes)], [[], iconv.encode(latin(PIOTR), 'latin2')]);
});

test('corpus text stays text on the page', async () => {
  const { report } = await compared([annotation('<img> .'), annotation('<img>=<img>,interp .')]);
  assert.doesNotMatch(comparisonPage(report, ['<img>']), /<img>/);
});

test('annotators are named by what tells their paths apart', () => {
  assert.deepEqual(annotatorNames(['x/anna.xml', 'x/piotr.conllu.gz']), ['anna', 'piotr']);
  assert.deepEqual(annotatorNames(['anna/t/ann.xml', 'piotr/t/ann.xml']), ['anna', 'piotr']);
  assert.deepEqual(annotatorNames(['a.xml', 'a.conllu']), ['a.xml', 'a.conllu']);
  assert.deepEqual(annotatorNames(['a.xml', 'a.xml']), ['a (1)', 'a (2)']);
});

test('version 1 of the opinions is what a merge writes', async () => {
  const { merged } = await compared([annotation(ANNA), annotation(PIOTR)]);
  const kept = await opinionFile(join(ROOT, 'test/fixtures/state/opinions-1.jsonl'), assert.fail).read();
  assert.deepEqual(
    kept.toSorted((a, b) => a.at - b.at),
    merged.opinions,
  );
});
