import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { isSameReading } from '../../../server/src/columns/fields';
import { openModel } from '../../../server/src/model/model-file';
import { pack, unpack } from '../../../server/src/model/container';
import type { ModelData } from '../../../server/src/model/model-data';
import { schemeOf } from '../../../server/src/operations/query/schemes';
import { checkedChange, readingsAfter } from '../../../server/src/operations/query/token-change';
import { TAGGERS } from '../../../server/src/taggers';
import { detectTagset } from '../../../server/src/tagset/detect';
import { grownTagset, inferTagset } from '../../../server/src/tagset/infer';
import { Tagset } from '../../../server/src/tagset/tagset';
import { NKJP } from '../../../server/src/tagset/builtin';
import { Reporter } from '../../../server/src/tasks/reporter';
import { configFor } from '../../../server/src/training/config';
import { continuedConfig } from '../../../server/src/training/continuation/config';
import { corpusFor } from '../../../server/src/training/continuation/corpus';
import { GoldCorpusBuilder } from '../../../server/src/training/gold-corpus';
import type { TrainingOptions } from '../../../server/src/training/options';
import { trainModel } from '../../../server/src/training/train';
import { SMALL_NETWORK } from '../../support/toy-corpus';

const NONE = { builtin: 'none', added: [] } as const;

/** Each word is `form` or `form/tag`. */
const tokensOf = (line: string) =>
  line.split(' ').map((word) => {
    const [form, ...tags] = word.split('/');
    return { form, spaceBefore: true, readings: tags.map((tag) => ({ lemma: form, tag, chosen: true })) };
  });

function corpusOf(lines: readonly string[], base?: Tagset) {
  const builder = new GoldCorpusBuilder();
  for (let round = 0; round < 20; round++)
    for (const line of lines) builder.add('x', tokensOf(line), () => ({ line: 1, column: 1 }));
  return builder.build(base, base, true, new Reporter());
}

async function adapted(data: ModelData, lines: readonly string[]) {
  const base = { name: 'base', data, model: openModel(data) };
  const corpus = corpusFor(base, corpusOf(lines, base.model.tagset), new Reporter());
  const grown = await trainModel(corpus, continuedConfig({}, base), NONE);
  return unpack(pack(grown)) as ModelData;
}

const predicted = (data: ModelData, line: string) => openModel(data).predict(tokensOf(line), 'forms');
const tagsOf = (data: ModelData, line: string) => predicted(data, line).map(({ best }) => best.tag.text);

const rightTags = (line: string) => tokensOf(line).map(({ readings }) => readings[0].tag);

const OLD = [
  'v/ADP|Case=Loc lipe/NOUN|Case=Loc|Number=Sing',
  'od/ADP|Case=Gen lipe/NOUN|Case=Gen|Number=Sing',
  'so/VERB|Number=Plur lipe/NOUN|Case=Nom|Number=Plur',
];
/** A class, a value and a feature that all sort before the old ones. Only the context tells the tags of "kozi" apart. */
const NEW = [
  'k/ADP|Case=Dat kozi/NOUN|Animacy=Anim|Case=Dat|Number=Dual',
  'za/ADP|Case=Acc kozi/NOUN|Animacy=Inan|Case=Dat|Number=Dual',
  'je/VERB|Number=Sing kozi/ADJ|Case=Acc',
];

describe('a tag outside an inferred tagset', () => {
  const universal = new Tagset(inferTagset(['NOUN|Case=Nom', 'NOUN|odd=one']));
  const letters = new Tagset(inferTagset(['Ncn', 'Ncg', 'Vm']));

  test('is an error only if it is malformed', () => {
    for (const tag of ['NOUN|Case=Dat', 'INTJ', 'DET|Number[psor]=Sing|PronType=Int,Rel', 'VERB|odd=one'])
      assert.equal(universal.errorIn(tag), undefined, tag);
    for (const tag of [
      'NOUN|Case:Nom',
      'NOUM|Case=Nom',
      'NOUN|',
      'NOUN|Case=Nom|Case=Gen',
      'NOUN|Case=nom',
      '',
    ])
      assert.ok(universal.errorIn(tag), tag);
    assert.equal(letters.errorIn('Agpd'), undefined);
    assert.ok(letters.errorIn('Nc n'));
    assert.ok(new Tagset(inferTagset(['n:sg'])).errorIn('n::pl'));
    assert.ok(NKJP.errorIn('subst:sg:abl:f'));
  });

  test('does not make a universal file foreign', () => {
    assert.equal(detectTagset(['VERB', 'ADJ|Case=Nom', 'PUNCT'], universal), universal);
  });

  test('can be given in a bulk change', () => {
    const scheme = schemeOf(letters);
    const change = { kind: 'attribute', attribute: 'N2', value: 'd' } as const;
    const [token] = tokensOf('lipi/Ncn');
    assert.equal(readingsAfter(token, checkedChange(change, [scheme]), scheme)[0].tag, 'Ncd');
    assert.equal(readingsAfter(token, { kind: 'reading', tag: 'Agp' }, scheme)[0].tag, 'Agp');
    assert.throws(() => checkedChange({ ...change, value: 'dative' }, [scheme]), /no value/);
  });

  test("leaves its neighbours' suggestions as if it were undecided", async () => {
    const model = openModel(await trainModel(corpusOf(OLD), configFor({}), NONE));
    const odds = (line: string) =>
      model.predict(tokensOf(line), 'review')[1].readings.map((one) => one.probability);
    assert.deepEqual(odds('od/ADP|Case=Abl lipe'), odds('od lipe'));
  });

  test('a remark does not make another reading', () => {
    assert.ok(isSameReading('ADP|Case=Gen|ExtPos=ADV|Typo=Yes', 'ADP|Case=Gen'));
    assert.ok(!isSameReading('ADP|Case=Loc|Typo=Yes', 'ADP|Case=Gen'));
  });
});

describe('an inferred tagset grows', () => {
  for (const [old, added] of [
    [
      ['NOUN|Case=Nom', 'VERB|Number=Sing'],
      ['ADJ|Case=Acc', 'NOUN|Animacy=Anim|Case=Acc|Number=Dual'],
    ],
    [
      ['Ncn', 'Ncg', 'Vm'],
      ['Ag', 'Nca', 'Np-y', 'N'],
    ],
    [
      ['n:sg:nom', 'v:sg'],
      ['a:sg:acc', 'n:du:acc:f', 'v'],
    ],
  ]) {
    test(`from ${old.join(' ')}, and the old tags keep their indices`, () => {
      const base = new Tagset(inferTagset(old));
      const grown = new Tagset(grownTagset(base.definition, added));
      for (const text of added) assert.ok(!base.tag(text) && grown.tag(text), text);
      for (const text of old) {
        const [before, after] = [base.tag(text)!, grown.tag(text)!];
        assert.equal(after.classIndex, before.classIndex);
        assert.deepEqual(after.values.slice(0, before.values.length), before.values);
      }
    });
  }

  const joint = { tiers: [['class'], ['Case', 'Number']] };
  const setups: TrainingOptions[] = [
    ...TAGGERS.map(({ name }) => ({
      taggers: [name],
      taggerOptions: name === 'neural' ? { neural: { ...SMALL_NETWORK, networks: 1, epochs: 30 } } : {},
    })),
    ...['tiered-crf', 'tiered-memory', 'ladder'].map((name) => ({
      taggers: [name],
      taggerOptions: { [name]: joint },
    })),
    { taggers: ['crf'], split: 'attributes' },
    { taggers: ['maxent'], split: 'attributes' },
    { taggers: ['crf', 'hmm', 'tree'], voter: 'stack' },
  ];
  for (const options of setups) {
    test(`with ${JSON.stringify(options)}`, async () => {
      const base = await trainModel(corpusOf(OLD), configFor(options), NONE);
      const once = await adapted(base, NEW);
      const twice = await adapted(once, ['ah/INTJ|Abbr=Yes lipe/NOUN|Case=Nom|Number=Plur']);

      const odds = (data: ModelData, line: string) =>
        predicted(data, line).map(({ readings }) => readings.map(({ probability }) => probability));
      for (const line of OLD)
        assert.deepEqual(odds({ ...base, tagset: twice.tagset }, line), odds(base, line));
      for (const line of NEW) {
        const [{ readings }] = predicted(twice, line);
        assert.ok(readings.some(({ tag }) => tag.text === rightTags(line)[0]));
        assert.ok(odds(twice, line).flat().every(Number.isFinite));
      }
      if (!['crf', 'tiered-crf', 'neural'].includes(options.taggers!.join())) return;
      for (const line of [...OLD, ...NEW]) assert.deepEqual(tagsOf(once, line), rightTags(line));
      assert.equal(tagsOf(twice, 'ah')[0], 'INTJ|Abbr=Yes');
    });
  }
});
