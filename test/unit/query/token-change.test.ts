import assert from 'node:assert/strict';
import { test } from 'node:test';
import { messageOf } from '../../../server/src/base/errors';
import { schemeOf, UNIVERSAL } from '../../../server/src/operations/query/schemes';
import { checkedChange, readingsAfter } from '../../../server/src/operations/query/token-change';
import type { BulkChange } from '../../../server/src/operations/query/views';
import { NKJP } from '../../../server/src/tagset/builtin';
import { tokenOf } from './support';

function after(readings: string, change: BulkChange, scheme = schemeOf(NKJP)) {
  try {
    return readingsAfter(tokenOf(`x ${readings}`), checkedChange(change, [scheme]), scheme)
      .map(({ lemma, tag, chosen }) => `${lemma},${tag}${chosen ? '*' : ''}`)
      .join(' ');
  } catch (error) {
    return messageOf(error);
  }
}

const value = (attribute: string, value: string): BulkChange => ({ kind: 'value', attribute, value });
const reading = (tag: string, lemma?: string): BulkChange => ({ kind: 'reading', tag, lemma });
const lemma = (lemma: string): BulkChange => ({ kind: 'lemma', lemma });

test('a list of candidates loses none, and a lone choice is rewritten', () => {
  assert.equal(after('z,prep:gen* z,prep:inst', value('case', 'inst')), 'z,prep:gen z,prep:inst*');
  assert.equal(after('z,prep:gen* z,prep:inst', value('Case', 'Acc')), 'z,prep:gen z,prep:inst z,prep:acc*');
  assert.equal(
    after('z,prep:gen* z,prep:acc.inst', value('cas', 'acc')),
    'z,prep:gen z,prep:acc* z,prep:inst',
  );
  assert.equal(after('z,prep:gen* z,prep:acc*', value('case', 'inst')), 'z,prep:inst*');
  assert.equal(after('z,prep:gen.acc*', lemma(' ze ')), 'ze,prep:gen.acc*');
  assert.equal(after('z,prep:gen* z,qub', lemma('ze')), 'z,prep:gen z,qub ze,prep:gen*');
});

test('a value goes in its place, in a tag that lacks it too', () => {
  assert.equal(after('z,prep:gen*', value('vocalicity', 'nwok')), 'z,prep:gen:nwok*');
  assert.equal(after('a,subst:sg:f*', value('case', 'nom')), 'a,subst:sg:nom:f*');
  assert.equal(after('a,qub*', value('class', 'conj')), 'a,conj*');
  assert.equal(
    after('a,NOUN|Case=Nom|Number=Sing*', value('gender', 'f'), UNIVERSAL),
    'a,NOUN|Case=Nom|Gender=Fem|Number=Sing*',
  );
});

test('choosing a reading keeps the lemma where it can', () => {
  assert.equal(after('a,qub* a,conj b,conj', reading('conj')), 'a,qub a,conj* b,conj');
  assert.equal(after('a,qub b,conj', reading('conj')), 'a,qub b,conj*');
  assert.equal(after('a,qub*', reading('conj')), 'a,conj*');
  assert.equal(after('a,qub', reading('conj', 'b')), 'a,qub b,conj*');
});

test('a change that cannot be made says why', () => {
  assert.match(after('a,conj b,conj', reading('conj')), /Several lemmas have this tag: a, b/);
  assert.match(after('a,qub', reading('conj')), /no reading with this tag/);
  assert.match(after('a,qub*', value('case', 'gen')), /qub has no case/);
  assert.match(after('a,qub*', value('class', 'subst')), /would not be a valid tag: subst lacks its number/);
  assert.match(after('a,qub*', value('gender', 'Masc')), /no value of gender/);
  assert.match(after('a,qub', lemma('b')), /undecided/);
  assert.match(after('a,qub*', lemma('a')), /already/);
  assert.match(after('a,qub*', lemma('a\tb')), /cannot hold a tab/);
});
