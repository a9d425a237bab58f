import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileFeatures } from '../../../server/src/rules';
import { IPIPAN, NKJP, SGJP } from '../../../server/src/tagset/builtin';
import { file, sentenceOf, valueOf } from './support';

const SENTENCE = sentenceOf([
  'Nowe adj:pl:nom.acc:f:pos adj:sg:nom:n:pos',
  'bardzo adv:pos',
  'drogie adj:pl:nom.acc:f:pos adj:sg:nom:n:pos',
  'damy subst:pl:nom:f subst:sg:gen:f fin:pl:pri:perf',
  '2 adj:sg:gen:f:pos',
]);

const TRUE = String.raw`
  equal(cas[0], {nom, acc})
  equal(cas[1], {})
  equal(orth[-1], [])
  equal(orth[9], {none})
  in({gen}, cas[3])
  in(cas[0], cas)
  inter(pos[3], fin)
  equal(deg[1], pos)
  not(False, in(cas[1], {nom}), in(class[3], subst))
  equal(base[begin], 'nowe')
  equal(upper(affix(orth[0], -2)), "WE")
  regex(orth[0], "\\p{Lu}\\w+\-?")
  regex("żółć", "(?i)Ż\w+")
  and(isbig(orth[0]), hasnum(orth[end]))
  agrpp(0, 3, {nmb, gnd, cas})
  agrpp(3, 0, {pl, cas})
  agrpp(0, 3, {nmb, gnd, per}, 2)
  agr(2, 3, {nmb, gnd, cas})
  agr(-1, 0, cas)
  wagr(0, 3, {nmb, gnd, cas})
  equal(agrflt(0, 3, {nmb, gnd, cas}, cas), nom)
  equal(catflt(3, subst, nmb), {sg, pl})
  equal(range(class, 0, 1), {adj, adv})
  and(rlook(1, end, $V, inter(class[$V], adj)), equal($V, 2), equal($V-1, 1), equal($+1V, 3))
  and(llook(end, begin, $V, inter(cas[$V], acc)), equal($V, 2))
  and(setvar($V, 1), not(rlook(0, 9, $V, False)), equal($V, nowhere))
  and(setvar($V, 4), only(2, 1, $V, False), equal($V, 4))
  and(only(0, 9, $V, True), equal($V, end))
  and(atleast(0, end, $V, equal(class[$V], adj), 2), equal($V, 2))
  and(setvar($t:C, cas[3]), setvar($s:F, orth[3]), not($b:B), inter($t:C, gen), equal($s:F, "damy"))
  and(ambiguous(3), singular(class[0]), empty(cas[1]), inside(4), outside(5))
  equal(union(cas[0], cas[4]), {nom, acc, gen})
  equal(intersection(["a", "b"], ["b", "c"]), "b")
  equal(? cas[$V] ? rlook(4, 4, $V, True), gen)
  equal(if(False, orth[0]), [])
  and(singular(union(class[4], cas[4])), singular(cas[1]), not(singular(cas[0])), not(singular(class[3])))
  and(equal(range(n, 0, 1), n), equal(range({nmb, gen}, 3, 4), {sg, pl, gen}))
  equal(agrflt(0, 3, {nmb, gnd, cas}, 3, {cas}), nom)
  and(empty(agrflt(3, 4, {nmb, per}, nmb)), equal(agrflt(3, 4, {nmb, per}, 1, nmb), sg))
  equal(current, 0)
  equal("\x21\x{21}\41\u0021\U00000021\!", "!!!!!!")
  equal("\t\n\cA\\n", "\u0009\u000a\u0001\u005cn")
  and(regex("1.!", "\d\.\x21"), not(regex("1a", "\d\.")))
  and(skip(0, $V, equal(class[$V], adv), 1), equal($V, 2))
  and(skip(end, $V, equal(class[$V], adj), -2), equal($V, 1))
  and(skip(1, $V, True, 0), equal($V, 1))
  and(not(skip(0, $V, equal(class[$V], adj), 3)), equal($V, nowhere))
  not(skip(-1, $V, False, 1))
  equal(if(False, {}, orth[0]), "Nowe")`;

const FALSE = String.raw`
  in(cas[1], {nom})
  regex(orth[0], "Now")
  regex(orth[-1], ".*")
  agrpp(-1, 0, cas)
  agrpp(0, 1, cas)
  agrpp(0, 3, {sg, cas})
  agr(0, 3, cas)
  agr(2, 4, cas)
  wagr(0, 1, cas)
  wagr(2, 4, cas)
  rlook(2, 1, $V, True)
  llook(1, 2, $V, True)
  only($Unset, 2, $V, True)
  atleast(0, end, $V, equal(class[$V], adj), 4)`;

for (const [lines, value] of [
  [TRUE, 1],
  [FALSE, 0],
] as const) {
  for (const line of lines.trim().split(/\n +/))
    test(`${line} is ${value === 1}`, () => assert.equal(valueOf(line, SENTENCE), value));
}

test('equal sets have equal numbers, and the empty set 0', () => {
  const [first, same, other, none] = [0, 2, 3, 1].map((at) => valueOf('cas[0]', SENTENCE, at));
  assert.deepEqual([first === same, first === other, none], [true, false, 0]);
  assert.equal(valueOf('["a", "b"]', SENTENCE), valueOf('["b", "a"]', SENTENCE));
});

test('names carry over between the Polish tagsets', () => {
  assert.equal(valueOf('equal(class[0], qub)', sentenceOf(['się part'], SGJP)), 1);
  assert.equal(valueOf('equal(deg[0], comp)', sentenceOf(['lepiej adv:com'])), 1);
  assert.equal(valueOf('equal(class[0], comp)', sentenceOf(['że comp'])), 1);
  assert.equal(valueOf('equal(deg[0], com)', sentenceOf(['lepiej adv:comp'], IPIPAN)), 1);
});

test("the constructs of TaKIPI's pattern files load", () => {
  const { patterns, warnings } = compileFeatures(
    file(`!Shared (? agrflt($L,$R,{cas,nmb,gnd},3,{cas}) ? and(rlook(-0,0,$L,equal({sg},{sg})), rlook(3,end,$R,in({fin},flex[$R]))))
      : nom acc # < !Shared, ?catflt($A,{adj},{nmb,f})?llook(begin,-2,$A,inter(cas[$A],{gen,none})) // last
      >
      qub subst: # < ?isbig(orth[current])?in({"a"},base[0]) >`),
    IPIPAN,
  );
  assert.deepEqual([patterns.map(({ operators }) => operators.length), warnings], [[2, 1], []]);
});

test('an older model keeps the operators that it was trained with', () => {
  const text = 'import("gone.lex", "a") @"x" (lex(orth[0], "a"); skip(0, $V, True, 1); singular(cas[1]))';
  const { operators } = compileFeatures({ name: 'a.ccl', text }, NKJP);
  assert.deepEqual(
    operators.map((operator) => [operator.name, operator.evaluate(SENTENCE, 0)]),
    [['x[2]', 0]],
  );
});

test('a pattern file lists operators for ambiguity classes', () => {
  const { patterns, groups } = compileFeatures(
    file(`!near (flex[-1], flex[1])
      !Later or(False, and(rlook(2,end,$A,inter(pos[$A],{adj,pas})), only(1,$-1A,$Q,inter(pos[$Q],{adv,qub}))))
      subst fin : # < !near, !Later, cas[0] >
      : sg pl # < not(!Later) >`),
    NKJP,
  );
  assert.deepEqual(
    patterns.map(({ ambiguityClass, operators }) => [ambiguityClass, operators.map(({ name }) => name)]),
    [
      [
        ['fin', 'subst'],
        ['near[0]', 'near[1]', 'Later', 'cas[0]'],
      ],
      [['pl', 'sg'], ['not(!Later)']],
    ],
  );
  assert.deepEqual(
    [0, 1].map((at) => groups.get('Later')![0].evaluate(SENTENCE, at)),
    [1, 0],
  );
});
