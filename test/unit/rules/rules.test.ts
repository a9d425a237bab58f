import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import {
  compileRules,
  compileTolerantly,
  defaultRules,
  polishRules,
  RuleSet,
} from '../../../server/src/rules';
import { BUILTIN_TAGSETS, NKJP } from '../../../server/src/tagset/builtin';
import { mutatedText } from '../../support/mutations';
import { after, file, sentenceOf } from './support';

const PHRASE = [
  'nowej adj:sg:gen.dat.loc:f:pos',
  'bardzo adv:pos',
  'damie subst:sg:dat.loc:f subst:sg:voc:f',
];

test('delete and select try each reading alone, and never leave a token empty', () => {
  assert.equal(
    after('rule("a", delete(not(agrpp(0, 2, cas))))', PHRASE)[0],
    'adj:sg:dat:f:pos adj:sg:loc:f:pos',
  );
  assert.equal(after('rule("a", outside(-1), select(2, equal(cas[2], voc)))', PHRASE)[2], 'subst:sg:voc:f');
  assert.deepEqual(
    after('tag_rules(rule("a", delete(True)); rule("b", select(False)))', PHRASE),
    after('', PHRASE),
  );
});

test('unify keeps what agrees, and changes nothing if nothing does', () => {
  assert.deepEqual(after('rule("a", outside(-1), unify(0, 2, {cas, nmb}))', PHRASE), [
    'adj:sg:dat:f:pos adj:sg:loc:f:pos',
    'adv:pos',
    'subst:sg:dat:f subst:sg:loc:f',
  ]);
  assert.deepEqual(after('rule("a", outside(-1), unify(0, 2, {voc}))', PHRASE), after('', PHRASE));
});

test('unify keeps readings that lack the attributes, and compares each token with the one before', () => {
  const unify = (...tokens: string[]) =>
    after('rule("a", outside(-1), unify(0, end, {nmb, gnd, cas}))', tokens);
  assert.deepEqual(
    unify('- interp', 'nowe adj:pl:nom:f:pos adj:sg:nom:n:pos qub', 'okno subst:sg:nom:n', '! interp'),
    ['interp', 'adj:sg:nom:n:pos qub', 'subst:sg:nom:n', 'interp'],
  );
  // The first token meets the last before the middle has narrowed it.
  assert.deepEqual(unify('a prep:gen.dat.loc', 'b subst:sg:dat:f', 'c subst:sg:gen.dat:f'), [
    'prep:gen prep:dat',
    'subst:sg:dat:f',
    'subst:sg:dat:f',
  ]);
  assert.deepEqual(unify('a prep:gen.dat', 'b subst:sg:loc:f', 'c subst:sg:gen:f')[0], 'prep:gen prep:dat');
});

test('relabel changes the class that later rules see, and keeps the values', () => {
  const tokens = ['picie ger:sg:nom.acc:n:imperf:aff', 'pić inf:imperf'];
  const rules = (relabel: string) =>
    `rule("a", outside(-1), ${relabel}); rule("b", delete(and(equal(class[0], subst), equal(asp[0], imperf))))`;
  for (const relabel of ['relabel(subst, equal(cas[0], acc))', 'relabel(begin, {subst}, equal(cas[0], acc))'])
    assert.deepEqual(after(rules(relabel), tokens), ['ger:sg:nom:n:imperf:aff', 'inf:imperf']);
  assert.deepEqual(after(rules('relabel(1, subst, True)'), tokens), after('', tokens));
});

test('a change is seen at the next token', () => {
  const rules = 'rule("a", or(outside(-1), singular(-1)), select(equal(cas[0], dat)))';
  assert.deepEqual(after(rules, [PHRASE[0], PHRASE[2]]), ['adj:sg:dat:f:pos', 'subst:sg:dat:f']);
});

test('a JOSKIPI rule with brackets as in the paper keeps its exceptions', () => {
  const rules = `delete(equal(pos[0],{fin})) # 7 :-
    and(equal(pos[-1],{fin}),
      not(and(equal(orth[-1],{"znaczy"})))
      and(equal(orth[-1],{"wydaje"}) equal(orth[0],{"może"})))`;
  const left = (verb: string) => after(rules, [`${verb} fin:sg:ter:imperf`, 'może fin:sg:ter:imperf qub'])[1];
  assert.deepEqual(['idzie', 'znaczy', 'wydaje'].map(left), [
    'qub',
    'fin:sg:ter:imperf qub',
    'fin:sg:ter:imperf qub',
  ]);
  const set = compileRules(file(rules), NKJP);
  assert.deepEqual([set.rules[0].name, set.warnings.length], ['7', 2]);
});

test('what is not supported is named with its line, and the rest loads', () => {
  const { rules, warnings } = compileRules(
    file(
      `@"a" (prop(0, "a"))\r\ntag_rules(\r\nrule("a", mark(0, 1, "NP"));\r\nrule("b", delete(True)))\r\nmatch_rules(apply(match(is("NP"))))`,
    ),
    NKJP,
  );
  assert.deepEqual(
    rules.map(({ name, line }) => [name, line]),
    [['b', 4]],
  );
  assert.deepEqual(
    warnings.map((warning) => warning.split(' is ')[0]),
    ['a.ccl:1: "prop"', 'a.ccl:3: "mark"', 'a.ccl:5: "match_rules"'],
  );
});

for (const [text, message] of [
  ['\nrule("a", delete(in(cas[0], nomm)))', /^a.ccl:2: .* no "nomm"/],
  ['rule("a", delete(equal(cas[0], "a")))', /must be a set of classes/],
  ['rule("a", delete(constructor(0)))', /"constructor" is not an operator/],
  ['rule("a", delete(in(cas[0])))', /1 instead of 2/],
  ['rule("a, delete(True))', /never closed/],
  ['tag_rules(rule("a", delete(True))', /never closed/],
  ['!a (not(!a))', /too deeply/],
  ['!a (!a)', /uses itself/],
  ['@b:"a" (cas[0])', /must be a test/],
  ['rule("a", in(;\nrule("b", nope(0), delete(True))', /:1: .*\n.*:2: "nope"/],
] as const) {
  test(`${JSON.stringify(text)} is refused`, () =>
    assert.throws(() => compileRules(file(text), NKJP), { name: 'InputError', message }));
}

test('a half-typed file gives problems, never a crash', () => {
  const text = `${polishRules().text.slice(0, 1200)} !a (?cas[$-1V]?True) adj : # < !a > delete(True) # 1 :- True`;
  const place = fc.nat(text.length);
  fc.assert(
    fc.property(place, place, (from, to) => {
      const cut = text.slice(0, from) + text.slice(to);
      return compileTolerantly(file(cut), NKJP).problems.every(
        ({ start, end }) => start <= end && end <= cut.length,
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a damaged file gives problems or rules that run', () => {
  const samples = [
    `import("a", "a") tag_rules(rule("a", and(inter(lex(base[0], "a"), ["x", "\\x21"]), skip(0, $V, regex(orth[$V], "b.+"), 1)),
      unify(0, $V, {nmb, cas}), relabel(1, qub, singular(range({cas}, -1, end)))); rule("b", select(2, agr(0, 2, cas))))
      @t:"c" (catflt(0, adj, nmb); if(atleast(0, end, $A, ambiguous($A), 2), cas[$A-1]))`,
    `!a (?agrflt(0,$+1V,{cas,nmb},2,{cas})?rlook(1,end,$V,only(0,$V,$W,isbig(orth[$W])))) adj : gen # < !a, affix(orth[0], -2) >
      delete(in(cas[current], {gen})) # 1 :- not(wagr(0,2,{cas},1))`,
  ];
  const pieces = [
    'nowhere',
    'end',
    '$V',
    '$s:V',
    '!a',
    '{}',
    '[]',
    'True',
    '/*',
    '\\U99999999',
    '\\c',
    'rule(',
    'not(',
  ];
  let ran = 0;
  fc.assert(
    fc.property(mutatedText(samples, pieces), mutatedText(['nowej\tx\n/* a */\nb'], pieces), (text, a) => {
      const { rules, features, problems } = compileTolerantly(file(text, { a }), NKJP);
      const sentence = sentenceOf(PHRASE);
      new RuleSet(rules).apply(sentence);
      ran += rules.length;
      for (const at of PHRASE.keys()) {
        assert.ok(sentence.live(at).length > 0);
        for (const operator of features.operators)
          assert.ok(Number.isInteger(operator.evaluate(sentence, at)));
      }
      for (const { start, end, message } of problems)
        assert.ok(start <= end && end <= text.length && !message.includes('undefined'));
    }),
    { seed: 1, numRuns: 1000 },
  );
  assert.ok(ran > 500);
});

test('a file that is built to exhaust the stack or the memory is refused', () => {
  const macros = (count: number, body: (next: string) => string) =>
    Array.from({ length: count }, (_, index) => `!m${index} (${body(`!m${index + 1}`)})\n`).join('') +
    `!m${count} (True)`;
  for (const [text, message] of [
    [macros(20_000, (next) => next), /too deeply/],
    [macros(40, (next) => `and(${next}, ${next})`), /more than 1000000 expressions/],
    [`# < ${'('.repeat(150)}0${`${'+1'.repeat(150)})`.repeat(150)} >`, /too deeply/],
    ['/* '.repeat(300_000), /never closed/],
    ['"\\'.repeat(300_000), /never closed/],
  ] as const)
    assert.throws(() => compileRules(file(text), NKJP), { name: 'InputError', message });
});

test('the default set suits every Polish tagset', () => {
  for (const tagset of BUILTIN_TAGSETS) {
    const { rules, warnings } = compileRules(defaultRules(tagset)!, tagset);
    assert.ok(rules.length >= 24);
    assert.deepEqual(warnings, []);
  }
});
