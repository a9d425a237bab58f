import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { IPIPAN, NKJP, SGJP } from '../../../server/src/tagset/builtin';
import { inferTagset } from '../../../server/src/tagset/infer';
import { inferHints } from '../../../server/src/tagset/infer-hints';
import { tagMapping } from '../../../server/src/tagset/mapping';
import { Tagset } from '../../../server/src/tagset/tagset';
import { openTagset, parseTagset } from '../../../server/src/tagset/tagset-file';
import { needsShared, sharedPath } from '../../support/shared';

const inferred = (tags: string) => new Tagset(inferTagset(tags.split(' ')));
const attributeAt = (tagset: Tagset, tag: string, field: number) =>
  tagset.describe(tagset.tag(tag)!)[field].attribute;

test('colon-separated tags: values that share a place make an attribute, in any class', () => {
  const tagset = inferred('n:sg:nom n:pl:gen.dat v:past:sg v:now:du v:now c');
  assert.equal(attributeAt(tagset, 'n:sg:dat', 1), attributeAt(tagset, 'v:past:pl', 2));
  assert.ok(tagset.tag('v:past'));
  assert.equal(tagset.tag('n:sg'), undefined);
});

test('one character for each attribute, with a dash for none', () => {
  const tagset = inferred('Nsn Npg Nsa A-sn Acpg Acsa Z');
  assert.equal(attributeAt(tagset, 'Npn', 2), attributeAt(tagset, 'A-pa', 2));
  assert.equal(tagset.tag('Asn'), undefined);
});

test('UPOS with FEATS', () => {
  const tagset = inferred('NOUN|Case=Nom|Number=Sing ADJ|Case=Gen|Degree=Pos PUNCT');
  assert.equal(attributeAt(tagset, 'NOUN|Case=Gen', 1), 'Case');
  assert.match(tagset.problemWith('NOUN|Degree=Pos')!, /takes no/);
});

test('agreement and the parts that classes play are inferred from text', () => {
  const tags = [...'sp'].flatMap((number) =>
    [...'nga'].flatMap((value) => [
      `S${value}`,
      `A${number}${value}`,
      `N${number}${value}`,
      'Z',
      `N${number}${value}`,
      `V${number}`,
      'Z',
    ]),
  );
  const tagset = inferred(tags.join(' '));
  const {
    case: grammaticalCase,
    number,
    ...roles
  } = inferHints(
    tagset,
    tags.map((tag) => ({ form: tag === 'Z' ? '.' : 'a', tag: tagset.tag(tag)! })),
  );
  assert.deepEqual([number, grammaticalCase], [attributeAt(tagset, 'Nsn', 1), attributeAt(tagset, 'Nsn', 2)]);
  assert.deepEqual(roles, {
    gender: undefined,
    nouns: ['N'],
    modifiers: ['A'],
    verbs: ['V'],
    prepositions: ['S'],
    punctuation: ['Z'],
  });
});

test('a definition reads the same in the syntax of corpus2 and of Concraft', () => {
  const corpus2 = parseTagset('# mine\n[ATTR]\nsize\tbig small\n\n[POS]\t\nthing [size]\n', 'a.tagset');
  const concraft = parseTagset(
    '[ATTR]\r\nsize = big small # two\r\n[RULE]\r\nthing = [size]\r\n',
    'a.tagset',
  );
  assert.deepEqual(concraft.definition, corpus2.definition);
  assert.ok(corpus2.tag('thing') && corpus2.tag('thing:small'));
  assert.throws(() => parseTagset('[ATTR]\nsize big\n[POS]\nthing shape\n', 'a.cfg'), /a\.cfg:4: .*"shape"/);
});

test('every sample tagset loads, with the Polish hints', needsShared, () => {
  for (const name of readdirSync(sharedPath('samples', 'tagsets'))) {
    const tagset = openTagset(sharedPath('samples', 'tagsets', name));
    assert.ok(tagset.tag('subst:sg:nom:f'), name);
    assert.equal(tagset.definition.hints.case, 'cas', name);
  }
});

test('Polish tagsets map onto each other where that is safe', () => {
  const map = (from: Tagset, to: Tagset, tag: string) =>
    tagMapping(from, to)(from.tag(tag)!).map(({ text }) => text);
  assert.deepEqual(map(SGJP, NKJP, 'subst:pl:nom:n:pt'), ['subst:pl:nom:n']);
  assert.deepEqual(map(SGJP, NKJP, 'num:pl:nom:n:rec:col'), ['numcol:pl:nom:n:rec']);
  assert.deepEqual(map(NKJP, SGJP, 'qub'), ['part']);
  assert.equal(map(NKJP, SGJP, 'subst:sg:nom:n')[0], 'subst:sg:nom:n:ncol');
  assert.deepEqual(map(IPIPAN, NKJP, 'conj'), ['conj', 'comp']);
  assert.deepEqual(map(IPIPAN, NKJP, 'adv:comp'), ['adv:com']);
  for (const unsafe of ['dig', 'praet:sg:f:pri:perf']) assert.deepEqual(map(SGJP, NKJP, unsafe), []);
});
