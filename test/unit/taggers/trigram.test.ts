import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { hmm } from '../../../server/src/taggers/hmm';
import { maxent } from '../../../server/src/taggers/maxent';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { tree } from '../../../server/src/taggers/tree';
import { assertClose } from '../../support/numbers';
import { times, trained } from './counting-taggers';

const TWO_BACK = times(100, 'a/conj* i/interp* x/adv*,qub', 'b/comp* i/interp* x/adv,qub*');

for (const kind of [hmm, maxent, tree] as TaggerKind[]) {
  describe(kind.name, () => {
    const { choices } = trained(kind, TWO_BACK);

    test('decides by the tag two tokens back', () => {
      assert.equal(choices('c/conj i/interp x/adv,qub')[2], 0);
      assert.equal(choices('c/comp i/interp x/adv,qub')[2], 1);
    });

    test('lets a constraint reach two tokens, both ways', () => {
      assert.equal(choices('c/conj,comp* i/interp x/adv,qub')[2], 1);
      assert.equal(choices('c/conj,comp i/interp x/adv*,qub')[0], 0);
      assert.equal(choices('c/conj,comp i/interp x/adv,qub*')[0], 1);
    });

    test('learns from each of several right tags, and nothing from undecided tokens', () => {
      const lines = times(100, 'a/conj* x/pred,adv*,qub*', 'a/conj* x/pred,adv,qub');
      const [never, ...right] = trained(kind, lines).score('a/conj x/pred,adv,qub')[1];
      assert.ok(right.every((share) => share > 0.25 && share > 3 * never));
    });

    test('works with nothing decided', () => {
      assertClose(trained(kind, ['x/adv,qub']).score('x/adv,qub')[0], [0.5, 0.5]);
    });
  });
}

for (const kind of [hmm, maxent] as TaggerKind[]) {
  test(`${kind.name} judges an unknown word by its suffix`, () => {
    const lines = [...'bcdfghjk'].flatMap((letter) => [`${letter}owo/adv*,qub`, `${letter}że/adv,qub*`]);
    const { choices } = trained(kind, lines, { rareCount: 10 });
    assert.deepEqual([...choices('?nowo/adv,qub'), ...choices('?nże/adv,qub')], [0, 1]);
  });
}

test('tree carries agreement over to a new pair of tags only if it may ask about parts', () => {
  const lines = ['f', 'n', 'm1'].flatMap((gender) =>
    ['dat', 'loc'].flatMap((value) => times(40, `a/adj:sg:${value}:${gender}:pos* b/subst:sg:${value}:f*`)),
  );
  const dative = (askParts: boolean, value: string) =>
    trained(tree, [...lines, 'a/adj:sg:dat:m2:pos*', 'a/adj:sg:loc:m2:pos*'], { askParts }).score(
      `a/adj:sg:${value}:m2:pos b/subst:sg:dat:f,subst:sg:loc:f`,
    )[1][0];
  assert.ok(dative(true, 'dat') > 0.9 && dative(true, 'loc') < 0.1);
  assertClose([dative(false, 'dat')], [dative(false, 'loc')]);
});
