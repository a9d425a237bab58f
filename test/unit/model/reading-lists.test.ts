import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { analyse, evaluate, tag, train, type JsonSentence } from '../../../server/src/api';
import { grownTagset, inferTagset } from '../../../server/src/tagset/infer';
import { Tagset } from '../../../server/src/tagset/tagset';
import { folderWith } from '../../support/cli';

const TAGS = [
  'n sg nom',
  'n pl nom',
  'n sg gen',
  'n pl gen px1',
  'n sg nom +e cop sg',
  'n sg nom +e cop pl',
  'v past sg',
  'v pres sg',
];
const valuesOf = ({ attributes }: Pick<Tagset, 'attributes'>) =>
  attributes.map(({ values }) =>
    values
      .map(({ name }) => name)
      .sort()
      .join(' '),
  );

test('values that replace each other and never meet are one attribute', () => {
  const groups = valuesOf(inferTagset(TAGS));
  for (const group of ['pl sg', 'gen nom', 'past pres', 'px1', '+pl +sg'])
    assert.ok(groups.includes(group), groups.join());
  assert.deepEqual(valuesOf(inferTagset(['v caus', 'v pass', 'v caus pass'])), ['caus', 'pass']);
});

test('a grown tagset keeps every index, and an unseen list is still a tag', () => {
  const base = inferTagset(TAGS);
  const grown = new Tagset(grownTagset(base, ['n sg acc', 'n sg nom', 'adj comp']));
  assert.deepEqual(
    grown.tag(TAGS[3])!.values.slice(0, base.attributes.length),
    new Tagset(base).tag(TAGS[3])!.values,
  );
  assert.ok(valuesOf(grown).includes('acc gen nom'));
  const tagset = new Tagset(base);
  assert.deepEqual([tagset.tag('ij odd')?.text, tagset.errorIn('n sg odd')], ['ij odd', undefined]);
  assert.match(tagset.problemWith('n sg odd')!, /takes no "odd"/);
});

/** A cohort whose readings are given as tags. `;` rejects one. */
const cohort = (form: string, ...tags: string[]) =>
  `"<${form}>"\n${tags.map((one) => `${one.startsWith(';') ? ';' : ''}\t"${form}" ${one.replace(';', '')}\n`).join('')}`;
const word = (index: number) => `w${String.fromCharCode(97 + (index % 26), 97 + Math.floor(index / 26))}`;

// No word comes twice. `la` is followed by a noun and `ne` by a verb; what follows `zo` is only ever narrowed down.
const TRAINING = Array.from({ length: 60 }, (_, at) => [
  cohort('la', 'det') + cohort(word(at), 'n sg', ';v sg', ';adv'),
  cohort('ne', 'neg') + cohort(word(at + 100), ';n sg', 'v sg', ';adv'),
  cohort('zo', 'cnj') + cohort(word(at + 200), ';n sg', ';v sg', 'adv', 'ij'),
])
  .flat()
  .join('\n');

const folder = folderWith({ 'train.cg': TRAINING });
const model = join(folder, 'a.model');
const trained = train(join(folder, 'train.cg'), { output: model });
const fileWith = (text: string) => join(folderWith({ 'a.cg': text }), 'a.cg');
async function tagged(text: string, retag = false) {
  await trained;
  const [{ tokens }] = (await tag(fileWith(text), { model, retag })) as JsonSentence[];
  return tokens[1].readings;
}
const choiceIn = async (text: string, retag = false) =>
  (await tagged(text, retag)).find(({ chosen }) => chosen)?.tag;

test('a model learns to choose from lists, also from tokens that are only narrowed down', async () => {
  assert.equal((await trained).info.readingLists, true);
  const list = cohort('new', 'adv', 'n sg', 'v sg');
  const choices = await Promise.all(
    [
      ['la', 'det'],
      ['ne', 'neg'],
      ['zo', 'cnj'],
    ].map(([form, own]) => choiceIn(cohort(form, own) + list)),
  );
  assert.deepEqual(choices, ['n sg', 'v sg', 'adv']);
});

test('the order of a list has no effect, though it may give the answer away', async () => {
  const lemmaFrom = async (...lemmas: string[]) => {
    const readings = await tagged(
      `${cohort('la', 'det')}"<new>"\n${lemmas.map((lemma) => `\t"${lemma}" n sg\n`).join('')}`,
    );
    return readings.find(({ chosen }) => chosen)?.lemma;
  };
  assert.equal(await lemmaFrom('x', 'y'), await lemmaFrom('y', 'x'));
});

test('a rejected reading is not suggested, unless the token is tagged anew', async () => {
  const narrowed = cohort('la', 'det') + cohort('new', ';n sg', 'v sg', 'adv');
  assert.equal((await tagged(narrowed))[0].probability, 0);
  assert.equal(await choiceIn(narrowed, true), 'n sg');
});

test('an unknown word gets one reading and no guesses, and analysing leaves the lists alone', async () => {
  await trained;
  assert.equal(
    await tag(fileWith(`${cohort('la', 'det')}"<new>"\n\t"*new"\n`), { model, to: 'cg' }),
    `${cohort('la', 'det')}"<new>"\n;\t"*new"\n\t"new" n sg\n`,
  );
  const listed = cohort('la', 'det', 'prn') + cohort(word(1), 'n sg', 'ij');
  assert.equal(await analyse(fileWith(listed), { model, to: 'cg' }), listed);
});

test('evaluation gives the model the lists only on request, and says so', async () => {
  await trained;
  const gold = fileWith(cohort('la', 'det') + cohort('new', 'n odd', ';v sg'));
  const notes: string[] = [];
  const right = async (ownLists: boolean) =>
    (await evaluate(gold, { model, ownLists, onWarning: (note) => notes.push(note) })).accuracy.tag;
  assert.deepEqual([await right(true), notes.length, await right(false)], [1, 0, 0.5]);
  assert.match(notes[0], /add --own-lists/);
});
