import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { readTranslations } from '../../../scripts/build/translations';
import { localise } from '../../../server/src/base/language';
import type { EvaluationReport, Mistake } from '../../../server/src/metrics/report';
import { reportPage } from '../../../server/src/reports/evaluation';
import { scaleOver } from '../../../server/src/reports/evaluation/scale';

const all = (accuracy: number) => ({ all: { count: 200, accuracy } });
const CASE = {
  attribute: 'cas',
  title: 'case',
  count: 100,
  accuracy: 0.96,
  values: ['nom', 'acc'],
  confusion: [
    { gold: 'nom', predicted: 'nom', count: 96 },
    { gold: 'acc', predicted: 'nom', count: 3, mistakes: [0] },
    { gold: 'acc', predicted: '', count: 1 },
  ],
};
const MISTAKE: Mistake = {
  file: '/private/corpus/gold.xml',
  line: 7,
  column: 3,
  before: 'Widzę ',
  form: 'dom',
  after: '.',
  gold: 'subst:sg:acc:m3',
  predicted: 'subst:sg:nom:m3',
};

const EMPTY: EvaluationReport = {
  subject: { kind: 'predicted', name: 'answer.xml', gold: ['gold.xml'] },
  tokens: 0,
  accuracy: { tag: null, class: null, lemma: null },
  categories: { all: { count: 0, accuracy: null } },
  attributes: [],
  tags: [],
  correctness: { weak: null, strong: null, several: 0 },
};

const FULL: EvaluationReport = {
  subject: { kind: 'folds', name: 'hmm, tree', gold: ['gold.xml'] },
  tokens: 200,
  accuracy: { tag: 0.92, class: 0.98, lemma: 0.97 },
  categories: { all: { count: 200, accuracy: 0.92, deviation: 0.0141 } },
  attributes: [CASE],
  tags: [{ tag: 'subst:sg:acc:m3', gold: 4, predicted: 0, precision: null, recall: 0 }],
  correctness: { weak: 0.92, strong: 0.91, several: 2 },
  folds: { count: 2, tag: [0.91, 0.93], deviation: { tag: 0.0141, class: 0, lemma: 0 } },
  significance: { against: 'old', difference: -0.01, pValue: 0.3 },
  ensemble: {
    members: [
      { name: 'tree', categories: all(0.85), significance: { against: 'hmm', difference: -0.05, pValue: 0 } },
      { name: 'hmm', categories: all(0.9) },
    ],
    bestMember: 'hmm',
    voters: [
      { name: 'tag-pair', categories: all(0.92), inUse: true, errorReduction: 0.2, incidents: { tie: 4 } },
    ],
    theoreticalLimit: 0.95,
    complementarity: [
      [null, 0.5],
      [0.667, null],
    ],
    schemes: {
      allAgreeRight: 0.8,
      majorityRight: 0,
      rightButTied: 0.15,
      minorityRight: 0,
      varyAllWrong: 0.02,
      allAgreeWrong: 0.03,
    },
  },
  themes: [{ name: 'press', count: 200, accuracy: 0.92 }],
  calibration: {
    expectedError: 0.02,
    targetPrecision: 0.99,
    acceptable: 0.6,
    threshold: 0.95,
    accepted: 0.5,
    precision: 1,
  },
  reliability: [{ count: 200, confidence: 0.94, accuracy: 0.92 }],
  acceptance: [
    { threshold: 0.3, precision: 0.92, accepted: 1 },
    { threshold: 0.95, precision: 1, accepted: 0.5 },
  ],
  mistakes: [MISTAKE],
};

const bodyOf = (page: string) => page.slice(page.indexOf('<body>'), page.lastIndexOf('<script>'));
const sectionsOf = (page: string) => page.match(/(?<=<section id=")\w+/g);
const textOf = (html: string) => html.replace(/(\s*<[^>]*>\s*)+/g, ' ');
const sectionOf = (page: string, id: string) =>
  textOf(page.split(`<section id="${id}"`)[1].split('</section>')[0]);

test('members are ranked, and voters are set against the best of them and the limit', () => {
  const text = sectionOf(reportPage(FULL), 'comparison');
  assert.match(text, /hmm best 90\.00% – tree 85\.00% &lt; 0\.001/);
  assert.match(text, /tag-pair in use 92\.00% 20\.0% – Theoretical limit 95\.00% 50\.0%/);
});

test('a row of a confusion matrix is a right value, and only cells with tokens are buttons', () => {
  const page = reportPage(FULL);
  assert.match(
    sectionOf(page, 'confusion'),
    /nom acc none Tokens Recall nom 96 96 100\.0% acc 3 0 1 4 0\.0%/,
  );
  assert.deepEqual(page.match(/(?<=<button title=")[^"]*/g), ['Case: acc taken for nom (3)']);
  assert.match(page, /data-mistakes="0" data-note="Listed: 1 of 3\."/);
});

test('parts that a report lacks are left out, and no number is broken', () => {
  assert.deepEqual(sectionsOf(reportPage(EMPTY)), ['categories']);
  assert.equal(sectionsOf(reportPage(FULL))?.length, 12);
  for (const report of [EMPTY, FULL])
    assert.doesNotMatch(bodyOf(reportPage(report)), /NaN|undefined|null|Infinity/);
});

test('text from a corpus stays text', () => {
  const markup = '"></template><img src=x>';
  const texts = /"(hmm|hmm, tree|tag-pair|acc|case|old|press|dom|Widzę |\.|gold\.xml|subst:[\w:]+)"/g;
  const page = reportPage(JSON.parse(JSON.stringify(FULL).replace(texts, JSON.stringify(markup))));
  assert.ok(page.includes('&lt;img'));
  assert.doesNotMatch(page, /<img/);
});

test('the page names no path, and tells files of one name apart by their folders', () => {
  assert.match(reportPage(FULL), /<cite>gold\.xml:7</);
  const page = reportPage({ ...FULL, mistakes: [MISTAKE, { ...MISTAKE, file: '/private/other/gold.xml' }] });
  assert.deepEqual(page.match(/(?<=<cite>)[^<]*/g), ['corpus/gold.xml:7', 'other/gold.xml:7']);
  assert.doesNotMatch(page, /private/);
});

test('the policy allows the inline style and script, and the page needs nothing else', () => {
  const page = reportPage(FULL);
  const hashOf = (tag: string) =>
    createHash('sha256')
      .update(page.split(`<${tag}>`)[1].split(`</${tag}>`)[0])
      .digest('base64');
  assert.ok(
    page.includes(
      `default-src 'none'; style-src 'sha256-${hashOf('style')}'; script-src 'sha256-${hashOf('script')}';`,
    ),
  );
  assert.doesNotMatch(page, / style=| src=|href="[^#]|url\(/);
});

test('a matrix of very many values keeps the most confused', () => {
  const values = Array.from({ length: 500 }, (_, index) => `v${index}`);
  const confusion = values.slice(1).map((gold, index) => ({ gold, predicted: 'v0', count: index + 1 }));
  const text = sectionOf(reportPage({ ...EMPTY, attributes: [{ ...CASE, values, confusion }] }), 'confusion');
  assert.match(text, /v499 .* the 60 most confused of 500 values/);
  assert.doesNotMatch(text, /v440/);
});

test('an axis has round ends, even over a single value', () => {
  const labels = (...shares: number[]) => scaleOver(shares).ticks.map(({ label }) => label);
  assert.deepEqual(labels(0.823, 0.94), ['82%', '84%', '86%', '88%', '90%', '92%', '94%']);
  assert.deepEqual(labels(1), ['99.9%', '100.0%']);
  assert.deepEqual(labels(0), ['0.0%', '0.1%']);
});

test('the report speaks Polish, numbers included', async (t) => {
  t.after(() => localise({}));
  localise({ locale: 'pl', translations: Object.fromEntries(await readTranslations()) });
  const page = reportPage(FULL);
  assert.match(page, /<html lang="pl">/);
  assert.match(sectionOf(page, 'categories'), /Wszystkie segmenty 200 92,00% ± 1,41/);
});
