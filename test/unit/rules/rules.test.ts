import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { compileRules, compileTolerantly, defaultRules, polishRules } from '../../../server/src/rules';
import { BUILTIN_TAGSETS, NKJP } from '../../../server/src/tagset/builtin';
import { after, file } from './support';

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
      `import("a.lex", "a")\r\ntag_rules(\r\nrule("a", mark(0, 1, "NP"));\r\nrule("b", delete(True)))\r\nmatch_rules(apply(match(is("NP"))))`,
    ),
    NKJP,
  );
  assert.deepEqual(
    rules.map(({ name, line }) => [name, line]),
    [['b', 4]],
  );
  assert.deepEqual(
    warnings.map((warning) => warning.split(' is ')[0]),
    ['a.ccl:1: "import"', 'a.ccl:3: "mark"', 'a.ccl:5: "match_rules"'],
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

test('the default set suits every Polish tagset', () => {
  for (const tagset of BUILTIN_TAGSETS) {
    const { rules, warnings } = compileRules(defaultRules(tagset)!, tagset);
    assert.ok(rules.length >= 24);
    assert.deepEqual(warnings, []);
  }
});
