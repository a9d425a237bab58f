import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { hmm } from '../../../server/src/taggers/hmm';
import { maxent } from '../../../server/src/taggers/maxent';
import type { TaggerKind } from '../../../server/src/taggers/tagger';
import { tree } from '../../../server/src/taggers/tree';
import { NKJP } from '../../../server/src/tagset/builtin';
import { assertClose } from '../../support/numbers';
import { contextOf, sentenceOf, times, trained } from './counting-taggers';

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
  test(`${kind.name} tags an unknown word by its suffix`, () => {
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

for (const kind of [hmm, tree] as TaggerKind[]) {
  test(`${kind.name} counts the frequency of a tag only once`, () => {
    // The transitions favour qub 11 to 1, and by Bayes' rule the emissions of x favour adv as much.
    const lines = [...times(20, 'x/adv*,qub', 'x/adv,qub*'), ...times(200, 'y/qub*')];
    assertClose(trained(kind, lines).score('x/adv,qub')[0], [0.5, 0.5], 0.1);
  });

  test(`${kind.name} knows which tags end a sentence`, () => {
    const { choices } = trained(kind, times(100, 'x/adv*,qub i/conj*', 'x/adv*,qub i/conj*', 'x/adv,qub*'));
    assert.deepEqual([choices('x/adv,qub i/conj')[0], choices('x/adv,qub')[0]], [0, 1]);
  });
}

test('hmm tells known forms apart by their own counts', () => {
  const { choices } = trained(hmm, times(20, 'kowo/adv*,qub', 'lowo/adv,qub*'));
  assert.deepEqual([...choices('kowo/adv,qub'), ...choices('lowo/adv,qub')], [0, 1]);
});

test('hmm keeps the suffixes of capitalised forms apart', () => {
  const capitalised = (line: string) => {
    const sentence = sentenceOf(line);
    return { ...sentence, words: sentence.words.map((word) => ({ ...word, casing: 'capital' as const })) };
  };
  const corpus = [
    ...[...'bcdf'].map((letter) => sentenceOf(`${letter}owo/adv*,qub`)),
    ...[...'ghjk'].map((letter) => capitalised(`${letter}owo/adv,qub*`)),
  ];
  const tagger = hmm.load(hmm.train(corpus, hmm.options.parse({}), contextOf()), NKJP);
  assert.ok(tagger.score(sentenceOf('?nowo/adv,qub').words)[0][0] > 0.8);
  assert.ok(tagger.score(capitalised('?nowo/adv,qub').words)[0][1] > 0.8);
});

test('hmm learns suffixes from rare forms alone', () => {
  const lines = [...[...'bcdfghjk'].map((letter) => `${letter}owo/adv*,qub`), ...times(50, 'zowo/adv,qub*')];
  const choice = (rareCount: number) => trained(hmm, lines, { rareCount }).choices('?nowo/adv,qub')[0];
  assert.deepEqual([choice(49), choice(50)], [0, 1]);
});

test("tree leaves a form's priors as they are where the context says nothing", () => {
  const { score } = trained(tree, times(50, 'x/adv*,qub', 'x/adv,qub*'));
  assertClose(score('x/adv=0.9,qub=0.1')[0], [0.9, 0.1]);
});
