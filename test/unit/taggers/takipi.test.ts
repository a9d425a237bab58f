import assert from 'node:assert/strict';
import { test } from 'node:test';
import { argMax, sum } from '../../../server/src/base/collections';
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
import { assertClose } from '../../support/numbers';
import { goldOf, tokensOf, TOY_CORPUS } from '../../support/toy-corpus';
import { LONG_WORD, SLOW_TEST } from '../rules/support';
import { times, trained } from './counting-taggers';

function onCorpus(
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

function assertReadsContext({ tagAt }: ReturnType<typeof onCorpus>) {
  assert.equal(tagAt('Mówię o małej kozie .', 3), 'subst:sg:loc:f');
  assert.equal(tagAt('Pomagam małej kozie .', 2), 'subst:sg:dat:f');
  assert.equal(tagAt('Tu śpią małe kozy .', 3), 'subst:pl:nom:f');
}

const corpusOf = (...lines: string[]) => lines.map((line) => goldOf(tokensOf(line)));
const ALL = ['c45', 'ripper', 'part', 'lmt'];

for (const name of ALL)
  test(`${name} alone reads the context`, () => assertReadsContext(onCorpus({ classifiers: [name] })));

for (const combination of ['product', 'winner', 'mean', 'geometric-mean'])
  test(`all four classifiers combine by ${combination}`, () =>
    assertReadsContext(onCorpus({ classifiers: ALL, combination })));

test('a tagset without hints works', () => {
  assertReadsContext(onCorpus({}, { tagset: new Tagset({ ...NKJP.definition, name: 'bare', hints: {} }) }));
});

test('the default operators compile cleanly for every built-in tagset', () => {
  for (const tagset of BUILTIN_TAGSETS)
    for (const phase of defaultPhases(tagset))
      assert.deepEqual(compileFeatures(defaultOperators(tagset, phase), tagset).warnings, []);
});

test('rules come first, and travel in the model', () => {
  const { tagAt } = onCorpus({}, { rules: 'tag_rules(rule("no dative", delete(equal(cas[0], {dat}))))' });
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
    const { tagger, wordsOf } = onCorpus({ operators: 'own' }, { corpus, operators, rules: 'tag_rules()' });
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

test('an operator that takes too long stops the training, and is named', () => {
  const corpus = corpusOf(`${LONG_WORD}/a/prep:loc`, `${LONG_WORD}/a/prep:dat`);
  const operators = `@"quick" (cas[0])\n@"compound" (${SLOW_TEST})`;
  assert.throws(
    () => onCorpus({ operators: 'own' }, { corpus: Array(20).fill(corpus).flat(), operators }),
    /own:2: "compound" takes too long/,
  );
});

test('faulty operators and phases are named', () => {
  assert.throws(() => onCorpus({ operators: 'own.ccl' }), /own\.ccl defines no operators/);
  assert.throws(
    () => onCorpus({ operators: 'own.ccl' }, { operators: '@"a" (colour[0])' }),
    /own\.ccl.*colour/,
  );
  assert.throws(() => onCorpus({ phases: [['colour']] }), /"colour"/);
});

test('readings that no phase tells apart stay chosen only on request', () => {
  const corpus = corpusOf(...['perf', 'imperf', 'imperf'].map((aspect) => `razi/razić/fin:sg:ter:${aspect}`));
  assert.equal(onCorpus({}, { corpus }).tagger.survivors, undefined);
  const { tagger, wordsOf } = onCorpus({ several: true }, { corpus });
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
  const searched = onCorpus({ search });
  assertReadsContext(searched);
  assert.ok(
    takipi.options.safeParse(JSON.parse(searched.notes[0].slice(searched.notes[0].indexOf('{')))).success,
  );
  assert.match(onCorpus({ search }, { corpus: corpusOf('Tu/tu/adv') }).notes[0], /too few sentences/);
});

/** Two phases over made-up sentences, with operators that see only the token before. */
const inTwoPhases = (lines: string[], options = {}) =>
  trained(
    takipi,
    lines,
    { phases: [['class'], ['nmb']], operators: 'own', support: 5, ...options },
    '@"before" (orth[-1]; class[-1])',
  );

const NOUN = 'n/subst:sg:inst:f,subst:pl:inst:f';
const [SINGULAR, PLURAL] = ['n/subst:sg:inst:f*,subst:pl:inst:f', `${NOUN}*`];

test('a package below the cut-off is hidden from the next phase', () => {
  // The noun is singular after what is surely an adverb. The first phase leaves conj about 0.3 of adv.
  const lines = [
    ...times(20, `u/adv* ${SINGULAR}`),
    ...times(21, `u/conj* ${PLURAL}`),
    ...times(36, 'x/adv*,conj'),
    ...times(6, 'x/adv,conj*'),
  ];
  const numberAt = (cutOff: number) => inTwoPhases(lines, { cutOff }).choices(`x/adv,conj ${NOUN}`)[1];
  assert.deepEqual([numberAt(0.4), numberAt(0.2)], [0, 1]);
});

/** The first word mostly tells the class of x, and then the number of the noun. */
const CHAINED = [
  ...times(34, `p/qub* x/adv*,conj ${SINGULAR}`, `q/qub* x/adv,conj* ${PLURAL}`),
  ...times(6, `q/qub* x/adv*,conj ${PLURAL}`, `p/qub* x/adv,conj* ${SINGULAR}`),
];
const numbersAfter = ({ choices }: ReturnType<typeof inTwoPhases>) =>
  [...'pq'].map((form) => choices(`${form}/qub x/adv,conj ${NOUN}`)[2]);

test('a phase learns from what the one before has decided', () => {
  assert.deepEqual(numbersAfter(inTwoPhases(CHAINED)), [0, 1]);
});

test('a phase does not learn from right tags that the one before cannot find', () => {
  // The first phase always says adv, so the class of x tells the second nothing.
  const { score } = inTwoPhases([
    ...times(36, `x/adv*,conj ${SINGULAR}`),
    ...times(6, `x/adv,conj* ${PLURAL}`),
  ]);
  assert.deepEqual(score(`x/adv*,conj ${NOUN}`)[1], score(`x/adv,conj* ${NOUN}`)[1]);
});

test('the search finds a cut-off that lets the next phase see, and the model gets it', () => {
  assert.notDeepEqual(numbersAfter(inTwoPhases(CHAINED, { cutOff: 0 })), [0, 1]);
  const searched = inTwoPhases(CHAINED, { cutOff: 0, search: { population: 4, generations: 10 } });
  assert.deepEqual(numbersAfter(searched), [0, 1]);
  const [before, after] = searched.notes[0].match(/[\d.]+(?=%)/g)!.map(Number);
  assert.ok(before < after);
});

test('every classifier has its part in each combination', () => {
  // Both packages are as common and as likely beforehand, so a token's scores are its classifiers' output.
  const lines = [
    ...times(27, 'p/qub* x/adv*,conj', 'q/qub* x/adv,conj*'),
    ...times(3, 'q/qub* x/adv*,conj', 'p/qub* x/adv,conj*'),
  ];
  const adverb = (classifiers: string[], combination?: string) =>
    inTwoPhases(lines, { classifiers, combination }).score('p/qub x/adv,conj')[1][0];
  const alone = ALL.map((name) => adverb([name]));
  assertClose(alone.slice(0, 3), [29 / 34, 28 / 32, 28 / 32]);
  const odds = alone.reduce((product, share) => (product * share) / (1 - share), 1);
  assertClose(
    ['product', 'geometric-mean', 'mean', 'winner'].map((combination) => adverb(ALL, combination)),
    [odds / (1 + odds), 1 / (1 + odds ** -0.25), sum(alone) / 4, Math.max(...alone)],
  );
});

test("part of a package's frequency is divided out, since the unigram probabilities have it", () => {
  // The tree is one leaf, with odds of 30.5 to 10.5. A form seen 5 times has half of 5/7 of that divided out.
  const [adverb, conjunction] = inTwoPhases([...times(30, 'x/adv*,conj'), ...times(10, 'x/adv,conj*')]).score(
    'x/adv,conj',
  )[0];
  assertClose([adverb / conjunction], [(30.5 / 10.5) ** (1 - 5 / 14)], 1e-5);
});

test('a similarity level shares examples with a larger class, or asks its classifiers too', () => {
  const lines = [...times(20, 'x/adv*,conj'), ...times(10, 'y/adv,conj*,qub')];
  const adverb = (text: string, options = {}) => inTwoPhases(lines, options).score(text)[0][0];
  assert.ok(adverb('y/adv,conj,qub', { learningSimilarity: 1 }) > 0.5 && adverb('y/adv,conj,qub') < 0.3);
  assert.ok(adverb('x/adv,conj', { taggingSimilarity: 1 }) < 0.6 && adverb('x/adv,conj') > 0.7);
});

test('nothing is learned from a supplied tag', () => {
  assertClose(inTwoPhases(times(30, 'x/adv,qub*+')).score('x/adv,qub')[0], [0.5, 0.5]);
});
