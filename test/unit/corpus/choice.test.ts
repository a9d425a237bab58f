import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addReadings, choose, clearChoice, setChosen, unchanged } from '../../../server/src/corpus/choice';
import { expandDots } from '../../../server/src/tagset/dotted';

const NOMINATIVE = { lemma: 'dom', tag: 'subst:sg:nom:m3' };
const ACCUSATIVE = { lemma: 'dom', tag: 'subst:sg:acc:m3' };
const LIST = unchanged([
  { ...NOMINATIVE, chosen: true },
  { ...ACCUSATIVE, chosen: false },
]);
const flags = (list: readonly { chosen: boolean }[]) => list.map(({ chosen }) => chosen);

test('choosing moves the choice, and marking adds to it', () => {
  assert.deepEqual(flags(choose(LIST, ACCUSATIVE)), [false, true]);
  assert.deepEqual(flags(setChosen(LIST, ACCUSATIVE, true)), [true, true]);
  assert.deepEqual(flags(clearChoice(LIST)), [false, false]);
});

test('choosing a reading that the list lacks adds it and drops none', () => {
  const other = { lemma: 'Dom', tag: NOMINATIVE.tag };
  assert.deepEqual(choose(LIST, other), [...clearChoice(LIST), { ...other, chosen: true }]);
});

test('a reading that a dotted tag covers is not added again', () => {
  const dotted = unchanged([{ lemma: 'dom', tag: 'subst:sg:nom.acc:m3', chosen: false }]);
  assert.deepEqual(addReadings(dotted, [ACCUSATIVE]), dotted);
});

test('choosing any member of a dotted tag keeps each other member once, unchosen', () => {
  const tag = 'adj:sg:nom.voc:m1.m2.m3:pos';
  for (const member of expandDots(tag)) {
    const list = choose(unchanged([{ lemma: 'nowy', tag, chosen: true }]), { lemma: 'nowy', tag: member });
    assert.deepEqual(
      list.filter(({ chosen }) => chosen),
      [{ lemma: 'nowy', tag: member, chosen: true, original: 0 }],
    );
    assert.deepEqual(list.flatMap((reading) => expandDots(reading.tag)).sort(), expandDots(tag).sort());
  }
});
