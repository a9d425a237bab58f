import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { IPIPAN, NKJP, SGJP } from '../../../server/src/tagset/builtin';
import { detectTagset } from '../../../server/src/tagset/detect';
import { countMembers, expandDots, withoutMember } from '../../../server/src/tagset/dotted';
import { needsShared, sharedPath } from '../../support/shared';

test('optional attributes may be left out, also in the middle of a tag', () => {
  for (const tag of ['praet:sg:f:perf', 'praet:sg:f:pri:perf', 'praet:sg:m1:perf:agl'])
    assert.ok(SGJP.tag(tag), tag);
  assert.equal(NKJP.tag('praet:sg:f:pri:perf'), undefined);
});

test('an invalid tag is told what is wrong with it', () => {
  assert.equal(NKJP.problemWith('noun:sg'), '"noun" is not a class');
  assert.match(NKJP.problemWith('subst:sg:nom')!, /lacks its gender/);
  assert.match(NKJP.problemWith('subst:sg:nom.abl:f')!, /"abl" stands where subst takes its case/);
  assert.match(NKJP.problemWith('conj:sg')!, /takes no "sg"/);
  assert.equal(NKJP.problemWith('subst:pl:nom.acc:m3'), undefined);
});

test('tags have glosses in both languages', () => {
  const glosses = (language: 'en' | 'pl') =>
    NKJP.describe(NKJP.tag('subst:sg:dat:f')!, language).map((part) => part.valueGloss);
  assert.deepEqual(glosses('en'), ['noun', 'singular', 'dative', 'feminine']);
  assert.deepEqual(glosses('pl'), ['rzeczownik', 'pojedyncza', 'celownik', 'żeński']);
});

test('taking one member out of a dotted tag leaves exactly the others', () => {
  const dotted = 'adj:sg:nom.voc:m1.m2.m3:pos';
  assert.equal(countMembers(dotted), 6);
  for (const member of expandDots(dotted)) {
    const others = withoutMember(dotted, member).flatMap((tag) => expandDots(tag));
    assert.deepEqual([member, ...others].sort(), expandDots(dotted).sort());
  }
  assert.deepEqual(expandDots('$.'), ['$.']);
});

test('the tagset is detected from the tags', () => {
  assert.equal(detectTagset(['subst:sg:nom:f', 'qub', 'comp']), NKJP);
  assert.equal(detectTagset(['subst:sg:nom:n:ncol', 'part']), SGJP);
  assert.equal(detectTagset(['adj:sg:nom:f:comp', 'qub']), IPIPAN);
  assert.equal(detectTagset(['subst:sg:nom:f'], SGJP), SGJP);
  assert.equal(detectTagset(['Ncmsn', 'Vmpr3s']), undefined);
});

test('every tag that Morfeusz lists is in the SGJP tagset', needsShared, () => {
  const list = readFileSync(sharedPath('samples', 'tagsets', 'morfeusz-sgjp.tagset'), 'utf8');
  const tags = [...list.matchAll(/^\d+\t(\S+)/gm)].map(([, tag]) => tag);
  assert.equal(tags.length, 735);
  assert.deepEqual(
    tags.filter((tag) => SGJP.problemWith(tag)),
    [],
  );
});
