import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { convert } from '../../../server/src/api';
import { formatNamed } from '../../../server/src/corpus/formats';
import { folderWith } from '../../support/cli';
import { read } from '../corpus/support';

async function converted(text: string, to: string) {
  return (await convert([join(folderWith({ corpus: text }), 'corpus')], { to })) as string;
}

async function readingsAfter(text: string, to: string) {
  return read(formatNamed(to), await converted(text, to))[0].map(({ readings }) =>
    readings.map(({ lemma, tag, chosen }) => `${lemma} ${tag}${chosen ? '!' : ''}`),
  );
}

const word = (number: number, form: string, lemma = '_', tag = '_') =>
  `${number}\t${form}\t${lemma}\t_\t${tag}\t_\t_\t_\t_\t_\n`;

test('a conversion expands dotted tags', async () => {
  const morfeusz = '[0,1,Domy,dom,subst:pl:nom.acc.voc:m3,nazwa_pospolita,_]\n[1,2,.,.,interp,_,_]\n';
  const expected = [['nom', 'acc', 'voc'].map((value) => `dom subst:pl:${value}:m3`), ['. interp']];
  for (const to of ['xces', 'ccl', 'plain', 'dag', 'tei'])
    assert.deepEqual(await readingsAfter(morfeusz, to), expected, to);
});

test('a dotted choice stays whole in CoNLL-U, and in the format that it has', async () => {
  const plain = 'Domy\tnewline\n\tdom\tsubst:pl:nom.acc:m3\tdisamb\n\n';
  assert.deepEqual(await readingsAfter(plain, 'xces'), [['dom subst:pl:nom:m3!', 'dom subst:pl:acc:m3!']]);
  assert.deepEqual(await readingsAfter(plain, 'conllu'), [['dom subst:pl:nom.acc:m3!']]);
  assert.equal(await converted(plain, 'plain'), plain);
});

for (const to of ['xces', 'ccl']) {
  test(`the ids of new ${to} are XML names, and all differ`, async () => {
    const ids = ['1', 's1', 'żółć-1.a', 'a b/c:<d>', 's1-3', '1', 's1-2', '-', 'µ'];
    const text = await converted(ids.map((id) => `# sent_id = ${id}\n${word(1, 'a')}\n`).join(''), to);
    assert.deepEqual(
      [...text.matchAll(/ id="(.*?)"/g)].map(([, id]) => id),
      ['s1', 's1-2', 'żółć-1.a', 'a_b_c__d_', 's1-3', 's1-4', 's1-2-2', 's-', '_'],
    );
  });

  test(`every token of new ${to} has a reading`, async () => {
    const conllu = word(1, 'Kot', 'kot', 'subst:sg:nom:m2') + word(2, 'śpi') + word(3, 'tu', 'tutaj');
    assert.deepEqual(await readingsAfter(conllu, to), [['kot subst:sg:nom:m2!'], ['śpi ign'], ['tutaj ign']]);
  });

  test(`new ${to} names its DTD, unless it has no sentence`, async () => {
    assert.match(await converted(word(1, 'a'), to), /<!DOCTYPE/);
    assert.doesNotMatch(await converted('', to), /<!DOCTYPE/);
  });
}
