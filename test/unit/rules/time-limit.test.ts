import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileRules } from '../../../server/src/rules';
import { TimeLimit } from '../../../server/src/rules/time-limit';
import { NKJP } from '../../../server/src/tagset/builtin';
import { after, file, sentenceOf, valueOf } from './support';

test('searches inside searches are stopped, change nothing, and are not waited for again', () => {
  const nested = `${'rlook(begin, end, $V, '.repeat(40)}False${')'.repeat(40)}`;
  const rules = compileRules(
    file(`rule("a", delete(equal(cas[0], gen)))\nrule("deep", ${nested}, delete(True))`),
    NKJP,
  );
  const sentence = sentenceOf(['z prep:gen.inst', 'a qub', 'b qub']);
  const message = /^a.ccl:2: "deep" takes too long on "z"/;
  assert.throws(() => rules.apply(sentence), { name: 'InputError', message });
  assert.equal(sentence.live(0).length, 2);
  assert.throws(() => rules.apply(sentenceOf([])), { message });
});

test('a regular expression that is too large for the engine is named', () => {
  const rules = `rule("huge", regex(orth[0], "${'a?'.repeat(20_000)}"), delete(True))`;
  assert.throws(() => after(rules, ['a qub']), { name: 'InputError', message: /"huge"/ });
});

test('work that stalls once is begun again, and gives its whole result', () => {
  const limit = new TimeLimit([{ name: 'a', file: 'a.ccl', line: 1, mayBeSlow: true }]);
  const items = Array.from({ length: 1200 }, (_, index) => index);
  let visits = 0;
  const work = (item: number) => {
    if (item === 700 && visits++ === 0) for (;;);
    return item;
  };
  assert.deepEqual(limit.map(items, work), items);
  assert.equal(visits, 2);
});

test('a regular expression with too many groups is refused before it is compiled', () => {
  const nested = (depth: number) => `regex(orth[0], "${'('.repeat(depth)}a${')'.repeat(depth)}")`;
  assert.equal(valueOf(nested(500), sentenceOf(['a qub'])), 1);
  for (const depth of [501, 20_000])
    assert.throws(() => valueOf(nested(depth), sentenceOf(['a qub'])), /a\.ccl:1: .* limit of 500 groups/);
});
