import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Answer, TestSentence } from '../../../server/src/metrics/answer';
import { MISTAKES_IN_CELL } from '../../../server/src/metrics/confusion';
import { Evaluation, withoutMistakes, type ReportOptions } from '../../../server/src/metrics/evaluation';
import { signFlipTest } from '../../../server/src/metrics/sign-flip';
import { NKJP } from '../../../server/src/tagset/builtin';
import { interleavedFolds } from '../../../server/src/training/folds';
import { assertClose } from '../../support/numbers';

const [NOM, GEN, DAT, PLURAL] = ['sg:nom', 'sg:gen', 'sg:dat', 'pl:gen'].map((values) => `subst:${values}:f`);

/** A form, its gold tags, the answer's tag, and the rest of the answer. */
type Row = [form: string, gold: string[], tag: string | undefined, rest?: Answer];

function add(evaluation: Evaluation, rows: Row[], { fold = 0, rival = [] as string[] } = {}) {
  const sentence: TestSentence = {
    file: 'a.txt',
    startsParagraph: false,
    tokens: rows.map(([form, gold]) => ({
      form,
      spaceBefore: form !== '.',
      gold: gold.map((tag) => ({ lemma: form, tag })),
    })),
    position: (token) => ({ line: token + 1, column: 3 }),
  };
  const answers = rows.map(([lemma, , tag, rest]) => ({
    reading: tag ? { lemma, tag } : undefined,
    ...rest,
  }));
  const theirs = rival.length > 0 ? rival.map((tag) => ({ reading: { lemma: '', tag } })) : undefined;
  evaluation.add(sentence, { answers, tagset: NKJP }, { fold, rival: theirs });
}

const finish = (evaluation: Evaluation, billing: Partial<ReportOptions> = {}) =>
  evaluation.report({ subject: { kind: 'model', name: 'm', gold: [] }, ...billing })!;

function reportOn(...sentences: Row[][]) {
  const evaluation = new Evaluation();
  for (const rows of sentences) add(evaluation, rows);
  return finish(evaluation, { model: { precision: 0.99, threshold: 0.9, voter: 'wise' } });
}

const knowing = (...knownTags: string[]) => ({ unknown: knownTags.length === 0, knownTags });

test('tokens fall into the categories of Table 4', () => {
  const { categories } = reportOn(
    [
      ['kury', [GEN], GEN, knowing(GEN, PLURAL)],
      ['kurze', [DAT], NOM, knowing(GEN, NOM)],
      ['xy', [NOM], GEN, knowing()],
      ['§', ['interp'], 'interp', knowing()],
    ],
    [
      ['7', [NOM], NOM, knowing(NOM)],
      ['undecided', [], GEN, knowing(GEN)],
      ['.', ['interp'], 'interp', knowing('interp')],
    ],
    [['undecided', [], GEN]],
  );
  assert.deepEqual(categories, {
    all: { count: 6, accuracy: 4 / 6 },
    known: { count: 4, accuracy: 3 / 4 },
    unknown: { count: 2, accuracy: 1 / 2 },
    ambiguous: { count: 2, accuracy: 1 / 2 },
    wordSegments: { count: 4, accuracy: 2 / 4 },
    wordSegmentsWithKnownTags: { count: 2, accuracy: 1 },
    wordSegmentsWithUnknownTags: { count: 1, accuracy: 0 },
    unknownWordSegments: { count: 1, accuracy: 0 },
    sentences: { count: 2, accuracy: 1 / 2 },
  });
});

test('a category that cannot be told for every token is missing', () => {
  const { categories } = reportOn([['a', [NOM], NOM, knowing(NOM)]], [['b', [NOM], NOM]]);
  assert.deepEqual(Object.keys(categories), ['all', 'wordSegments', 'sentences']);
});

const SLIPS: Row[] = [
  ['a', [NOM], NOM],
  ['b', [NOM], GEN],
  ['c', [PLURAL], GEN],
  ['d', [GEN], GEN],
  ['e', [GEN], 'interj'],
  ['.', ['interp'], NOM],
];

test('an attribute is scored where the gold tag has it, and its cells lead to the tokens', () => {
  const { attributes, mistakes = [], accuracy } = reportOn(SLIPS);
  const [wordClass, number, grammaticalCase] = attributes;
  assert.deepEqual([wordClass.attribute, wordClass.accuracy, accuracy.class], ['class', 4 / 6, 4 / 6]);
  assert.deepEqual([number.count, number.accuracy, number.values], [5, 3 / 5, ['sg', 'pl', '']]);
  assert.deepEqual(
    grammaticalCase.confusion.map((cell) => [
      cell.gold,
      cell.predicted,
      cell.count,
      cell.mistakes?.map((at) => mistakes[at].form),
    ]),
    [
      ['gen', 'gen', 2, undefined],
      ['nom', 'nom', 1, undefined],
      ['nom', 'gen', 1, ['b']],
      ['gen', '', 1, ['e']],
      ['', 'nom', 1, ['.']],
    ],
  );
  assert.deepEqual(mistakes[0], {
    file: 'a.txt',
    line: 2,
    column: 3,
    before: 'a ',
    form: 'b',
    after: ' c d e.',
    gold: NOM,
    predicted: GEN,
  });
});

test('each tag has its precision and recall', () => {
  assert.deepEqual(reportOn(SLIPS).tags.map(Object.values), [
    [GEN, 2, 3, 1 / 3, 1 / 2],
    [NOM, 2, 2, 1 / 2, 1 / 2],
    ['interp', 1, 0, null, 0],
    [PLURAL, 1, 0, null, 0],
    ['interj', 0, 1, 0, null],
  ]);
});

test('a cell lists a limited number of tokens, and the figures alone list none', () => {
  const report = reportOn(new Array<Row>(120).fill(['secret', [NOM], GEN]));
  assert.equal(report.mistakes?.length, MISTAKES_IN_CELL);
  assert.equal(report.attributes[2].confusion[0].count, 120);
  assert.doesNotMatch(JSON.stringify(withoutMistakes(report)), /secret|mistakes/);
});

test('several chosen tags are weakly right if one is, and strongly if they are just the gold ones', () => {
  const {
    correctness,
    accuracy,
    mistakes = [],
  } = reportOn([
    ['a', ['subst:sg:nom.gen:f'], GEN, { alsoChosen: [NOM] }],
    ['b', [NOM, GEN], GEN],
    ['c', [NOM], GEN, { alsoChosen: [NOM] }],
    ['d', ['adj:sg:dat:f:pos', PLURAL, NOM], DAT],
    ['e', [NOM, NOM], NOM],
  ]);
  assert.deepEqual([accuracy.tag, correctness], [3 / 5, { weak: 4 / 5, strong: 2 / 5, several: 4 }]);
  assert.equal(mistakes[1].gold, NOM, 'the gold tag most like the answer');
});

test('the figures pool the folds, and tell their spread', () => {
  const evaluation = new Evaluation();
  for (const [fold, tags] of [[NOM, NOM], [NOM, GEN], [GEN]].entries())
    add(
      evaluation,
      tags.map((tag): Row => ['a', [NOM], tag]),
      { fold },
    );
  const { folds, categories } = finish(evaluation);
  assert.deepEqual(folds, { count: 3, tag: [1, 0.5, 0], deviation: { tag: 0.5, class: 0, lemma: 0 } });
  assert.deepEqual(categories.all, { count: 5, accuracy: 3 / 5, deviation: 0.5 });
});

test('folds are runs of neighbours, dealt in turn, and none is empty', () => {
  const dealFolds = (length: number, count: number) =>
    Array.from({ length }, (_, at) => interleavedFolds(length, count).of(at));
  assert.equal(dealFolds(7, 3).join(''), '0012012');
  assert.equal(dealFolds(60, 2).join(''), '000111'.repeat(10));
  assert.throws(() => dealFolds(2, 3), /3 folds need at least 3 sentences.* has 2/);
});

test('the sign-flip test is exact on few sentences, and normal on many', () => {
  const p = (counts: Record<number, number>) =>
    signFlipTest(new Map(Object.entries(counts).map(([lead, count]) => [Number(lead), count])));
  // Of the 8 sums ±3 ±2 ±1, four are at least 4 from zero: 6, 4, -4 and -6.
  assert.equal(p({ 3: 1, 2: 1, [-1]: 1, 0: 900 }), 4 / 8);
  assert.equal(p({ 1: 9, [-1]: 1 }), 22 / 1024);
  assert.equal(p({ 0: 5 }), 1);
  // The normal tails at z = 19/20 and z = 59/20.
  assertClose([p({ 1: 210, [-1]: 190 }), p({ 1: 170, [-1]: 230 })], [0.342112, 0.003178], 1e-6);
});

test('a rival is tested by sentence, and not by token', () => {
  const evaluation = new Evaluation();
  const right: Row = ['a', [NOM], NOM];
  add(evaluation, [right, right, right], { rival: [GEN, GEN, GEN] });
  add(evaluation, [right, right], { rival: [GEN, NOM] });
  assert.deepEqual(finish(evaluation, { rival: 'old' }).significance, {
    against: 'old',
    difference: 4 / 5,
    pValue: 2 / 4,
  });
});

/** The gold tag is always N. Each letter is a member's tag, and the last is the voter's. */
function voted(letters: string, names = 'ABCD'): Row[] {
  const tags = [...letters].map((letter) => ({ N: NOM, G: GEN, D: DAT })[letter]);
  const members = [...names].map((name, seat) => ({ name, tag: tags[seat] }));
  const voters = [
    { name: 'wise', tag: tags.at(-1), incidents: letters.startsWith('NNGG') ? (['tie'] as const) : [] },
  ];
  return [['a', [NOM], tags.at(-1), { proposals: { members, voters } }]];
}

test('an ensemble has the figures of Tables 5 to 7, 9 and 10', () => {
  const votes = ['NNNN N', 'NNGD N', 'GNNN N', 'NNGG N', 'GGGN N', 'GGDD N', 'GGGG G', 'NNNN G'];
  const { members, voters, ...ensemble } = reportOn(...votes.map((letters) => voted(letters))).ensemble!;
  assert.deepEqual(
    members.map(({ categories }) => categories.all?.accuracy),
    [4 / 8, 5 / 8, 3 / 8, 4 / 8],
  );
  assert.deepEqual(ensemble, {
    bestMember: 'B',
    theoreticalLimit: 6 / 8,
    complementarity: [
      [null, 0, 2 / 5, 2 / 4],
      [1 / 4, null, 2 / 5, 2 / 4],
      [1 / 4, 0, null, 0],
      [2 / 4, 1 / 3, 1 / 5, null],
    ],
    schemes: {
      allAgreeRight: 2 / 8,
      majorityRight: 2 / 8,
      rightButTied: 1 / 8,
      minorityRight: 1 / 8,
      varyAllWrong: 1 / 8,
      allAgreeWrong: 1 / 8,
    },
  });
  assert.deepEqual(
    members.map(({ significance }) => significance?.pValue),
    [1, undefined, 1 / 2, 1],
  );
  const { categories: _, ...voter } = voters[0];
  assert.deepEqual(voter, {
    name: 'wise',
    inUse: true,
    errorReduction: 1 / 3,
    incidents: { tie: 1 },
    significance: { against: 'B', difference: 1 / 8, pValue: 1 },
  });
});

test('a member that only some folds kept is measured there, and is not the best', () => {
  const { members, bestMember } = reportOn(voted('GN N', 'AB'), voted('NG N', 'AC')).ensemble!;
  assert.deepEqual(
    members.map(({ categories }) => categories.all?.count),
    [2, 1, 1],
  );
  assert.equal(bestMember, 'A');
});
