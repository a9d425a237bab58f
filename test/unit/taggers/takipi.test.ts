import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax } from '../../../server/src/base/collections';
import { seededRandom } from '../../../server/src/learners/random';
import { pack, unpack } from '../../../server/src/model/container';
import { Analyser } from '../../../server/src/morphology/analyser';
import { NO_DICTIONARY } from '../../../server/src/morphology/dictionary';
import { reanalyse } from '../../../server/src/morphology/reanalysis';
import { compileFeatures } from '../../../server/src/rules';
import { takipi } from '../../../server/src/taggers/takipi';
import { defaultPhases, similarClasses } from '../../../server/src/taggers/takipi/ambiguity';
import { defaultOperators } from '../../../server/src/taggers/takipi/operators';
import { BUILTIN_TAGSETS, NKJP } from '../../../server/src/tagset/builtin';
import { Tagset } from '../../../server/src/tagset/tagset';
import { goldOf, tokensOf, TOY_CORPUS } from '../../support/toy-corpus';

function trained(
  options: object,
  { corpus = TOY_CORPUS.sentences, tagset = NKJP, rules = '', operators = '' } = {},
) {
  const own = corpus.map((sentence) =>
    sentence.map(({ form, chosen }) => ({
      form,
      chosen: chosen.map(({ lemma, tag }) => ({ lemma, tag: tagset.tag(tag.text)! })),
    })),
  );
  const { morphology, sentences } = reanalyse(own, tagset, NO_DICTIONARY, () => {});
  const notes: string[] = [];
  const data = takipi.train(sentences, takipi.options.parse({ support: 20, ...options }), {
    tagset,
    random: seededRandom(1),
    progress: () => {},
    note: (text) => notes.push(text),
    rules: rules ? { name: 'own.ccl', text: rules } : undefined,
    read: (name) => ({ name, text: operators }),
  });
  const file = pack(data);
  const tagger = takipi.load(unpack(file, 'model') as typeof data, tagset);
  const analyser = new Analyser(tagset, NO_DICTIONARY, morphology);
  const wordsOf = (text: string) => text.split(' ').map((form, index) => analyser.word(form, index === 0));
  const tagAt = (text: string, at: number) =>
    wordsOf(text)[at].candidates[argMax(tagger.score(wordsOf(text))[at])].tag.text;
  return { notes, tagger, wordsOf, tagAt };
}

function assertReadsContext({ tagAt }: ReturnType<typeof trained>) {
  assert.equal(tagAt('Mówię o małej kozie .', 3), 'subst:sg:loc:f');
  assert.equal(tagAt('Pomagam małej kozie .', 2), 'subst:sg:dat:f');
  assert.equal(tagAt('Tu śpią małe kozy .', 3), 'subst:pl:nom:f');
}

const corpusOf = (...lines: string[]) => lines.map((line) => goldOf(tokensOf(line)));
const ALL = ['c45', 'ripper', 'part', 'lmt'];

for (const name of ALL)
  test(`${name} alone reads the context`, () => assertReadsContext(trained({ classifiers: [name] })));

for (const combination of ['product', 'winner', 'mean', 'geometric-mean'])
  test(`all four classifiers combine by ${combination}`, () =>
    assertReadsContext(trained({ classifiers: ALL, combination })));

test('a tagset without hints works', () => {
  assertReadsContext(trained({}, { tagset: new Tagset({ ...NKJP.definition, name: 'bare', hints: {} }) }));
});

test('the default operators compile cleanly for every built-in tagset', () => {
  for (const tagset of BUILTIN_TAGSETS)
    for (const phase of defaultPhases(tagset))
      assert.deepEqual(compileFeatures(defaultOperators(tagset, phase), tagset).warnings, []);
});

test('rules come first, and travel in the model', () => {
  const { tagAt } = trained({}, { rules: 'tag_rules(rule("no dative", delete(equal(cas[0], {dat}))))' });
  assert.equal(tagAt('Pomagam małej kozie .', 2), 'subst:sg:loc:f');
});

test("the user's operators see a neighbour's constraint", () => {
  const corpus = Array.from({ length: 60 }, (_, index) =>
    corpusOf(
      index % 2 ? 'a/a/prep:loc b/b/subst:sg:loc:f' : 'c/c/prep:dat b/b/subst:sg:dat:f',
      'x/x/prep:loc',
      'x/x/prep:dat',
    ),
  ).flat();
  for (const operators of ['@"left" (cas[-1])', '# dat loc < cas[-1] >']) {
    const { tagger, wordsOf } = trained({ operators: 'own' }, { corpus, operators, rules: 'tag_rules()' });
    const words = wordsOf('x b');
    for (const value of ['dat', 'loc']) {
      const scores = tagger.score(words, [
        words[0].candidates.map(({ tag }) => tag.text === `prep:${value}`),
        undefined,
      ]);
      assert.equal(words[1].candidates[argMax(scores[1])].tag.text, `subst:sg:${value}:f`);
    }
  }
});

test('faulty operators and phases are named', () => {
  assert.throws(() => trained({ operators: 'own.ccl' }), /own\.ccl defines no operators/);
  assert.throws(
    () => trained({ operators: 'own.ccl' }, { operators: '@"a" (colour[0])' }),
    /own\.ccl.*colour/,
  );
  assert.throws(() => trained({ phases: [['colour']] }), /"colour"/);
});

test('readings that no phase tells apart stay chosen only on request', () => {
  const corpus = corpusOf(...['perf', 'imperf', 'imperf'].map((aspect) => `razi/razić/fin:sg:ter:${aspect}`));
  assert.equal(trained({}, { corpus }).tagger.survivors, undefined);
  const { tagger, wordsOf } = trained({ several: true }, { corpus });
  assert.deepEqual(tagger.survivors!(tagger.score(wordsOf('razi'))[0]), [0, 1]);
});

test('the smallest including classes stand in, and a level adds larger ones', () => {
  const supported = [
    ['adj', 'fin', 'subst'],
    ['adj', 'subst'],
    ['adj', 'fin', 'qub', 'subst'],
  ];
  assert.deepEqual(similarClasses(['adj', 'fin'], supported, 0), [0]);
  assert.deepEqual(similarClasses(['adj', 'subst'], supported, 1), [0, 1]);
  assert.deepEqual(similarClasses(['adj', 'prep'], supported, 9), []);
});

test('the search reports settings that are valid options', () => {
  const search = { population: 2, generations: 1 };
  const searched = trained({ search });
  assertReadsContext(searched);
  assert.ok(
    takipi.options.safeParse(JSON.parse(searched.notes[0].slice(searched.notes[0].indexOf('{')))).success,
  );
  assert.match(trained({ search }, { corpus: corpusOf('Tu/tu/adv') }).notes[0], /too few sentences/);
});
