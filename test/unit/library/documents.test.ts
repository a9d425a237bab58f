import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { analyse, InputError, loadModel, parseDocument, readCorpus, tag } from '../../../server/src/api';
import { folderWith } from '../../support/cli';

const TEXT =
  'Dał\tspace\n\tdać\tpraet:sg:m1:perf\tdisamb\nkurze\tspace\n\tkura\tsubst:sg:dat:f\n\tkurz\tsubst:pl:acc:m3\n\n';
const BROKEN = 'Oto\tspace\n\tno tag\n\n';
const HEN = { lemma: 'kura', tag: 'subst:sg:dat:f' };

test('a model tags text, and forms, as the operation tags a file of them', async () => {
  const model = await loadModel('starter');
  const text = 'Chciałbym zobaczyć żółwia. Pies goni kota.';
  const file = join(folderWith({ 'a.txt': text }), 'a.txt');
  const sentences = await model.tagText(`\uFEFF${text}`);
  assert.deepEqual(sentences, await tag(file));
  assert.deepEqual(model.tag(['Pies', 'goni', 'kota', '.']), sentences[1]);
  assert.deepEqual(model.analyse('kota'), (await analyse(file))[1].tokens[2].readings);
  assert.deepEqual([await model.tagText(' '), model.tag([])], [[], { tokens: [] }]);
  assert.throws(() => model.tag('Pies goni kota.' as never), InputError);
  assert.throws(() => model.tag(['Pies', '']), InputError);
  await assert.rejects(model.tagText(text, { signal: AbortSignal.abort() }), { name: 'AbortError' });
});

test('readCorpus refuses a broken sentence, unless it is told to leave such out', async () => {
  const file = join(folderWith({ 'a.txt': TEXT + BROKEN + TEXT }), 'a.txt');
  await assert.rejects(async () => readCorpus(file), { name: 'InputError', message: /a\.txt:8:\d+: / });
  const warnings: string[] = [];
  const sentences = await readCorpus(file, { skipBroken: true, onWarning: (text) => warnings.push(text) });
  assert.deepEqual([sentences.length, warnings.at(-1)], [2, '1 broken sentence left out.']);
});

for (const [name, saved] of Object.entries({
  clean: (text: string) => text,
  'with a byte-order mark and CRLF': (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
})) {
  test(`a document that is ${name} is edited in its own style`, async () => {
    const document = parseDocument(saved(TEXT + BROKEN + TEXT));
    assert.deepEqual(
      [document.format, document.sentences.map(({ broken }) => broken)],
      ['plain', [undefined, true, undefined]],
    );
    assert.deepEqual(
      document.problems.map(({ line, severity }) => [line, severity]),
      [[8, 'error']],
    );
    const edited = document.apply(await document.editsFor(2, 1, { kind: 'choose', reading: HEN }));
    assert.equal(edited.text, saved(TEXT + BROKEN + TEXT.replace('dat:f', 'dat:f\tdisamb')));
    assert.equal(edited.apply(await edited.editsFor(2, 1, { kind: 'clear-choice' })).text, document.text);
  });
}

test('an edit that cannot be made is refused', async () => {
  const document = parseDocument(TEXT + BROKEN);
  for (const [sentence, token] of [
    [1, 0],
    [2, 0],
    [0, 2],
    [-1, 0],
    [0, -1],
  ])
    await assert.rejects(document.editsFor(sentence, token, { kind: 'clear-choice' }), InputError);
  await assert.rejects(
    document.editsFor(0, 1, { kind: 'choose', reading: { ...HEN, tag: 'subst:sg' } }),
    /not valid/,
  );
  await assert.rejects(document.editsFor(0, 1, { kind: 'guess' } as never), /"kind" is wrong.*choose/);
  assert.throws(
    () =>
      document.apply([
        { start: 0, end: 4, text: '' },
        { start: 2, end: 5, text: '' },
      ]),
    /overlap/,
  );
  assert.throws(() => parseDocument('Just some words.'), /no format/);
});

test('arguments of the wrong shape are input errors that name them', async () => {
  const document = parseDocument('1\tPies\t_\t_\t_\t_\t_\t_\t_\t_\n');
  await assert.rejects(document.editsFor(0, 0, { kind: 'choose' } as never), /InputError: .*"reading"/);
  assert.throws(() => document.apply(null as never), InputError);
  await assert.rejects(loadModel(42 as never), /InputError: .*"model"/);
});
