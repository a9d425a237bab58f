import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parseProperties } from '../../../server/src/base/properties';
import { openDictionaries } from '../../../server/src/morphology/dictionaries';
import { readUserDictionary } from '../../../server/src/morphology/user-dictionary';
import { NKJP } from '../../../server/src/tagset/builtin';
import { folderWith } from '../../support/cli';
import { fsa5, fsa5Of, type Fsa5Arc } from '../../support/fsa5';
import { assertResultOrClearError, mutatedBytes, mutatedText } from '../../support/mutations';
import { ROOT } from '../../support/shared';

const FIXTURES = join(ROOT, 'test', 'fixtures', 'dictionaries');
const TAG = 'subst:sg:inst:m2';
const ENTRY = `glorbem+Cus+${TAG}`;
const READING = `glorbus ${TAG}`;
const PLUS = 'fsa.dict.separator=+\n';
const folder = folderWith();

async function opened(path: string) {
  const dictionary = openDictionaries('none', [await readUserDictionary(path)], NKJP);
  return (form: string) => dictionary(form).map(({ lemma, tag }) => `${lemma} ${tag.text}`);
}

function made(content: string | Uint8Array, info: string | Uint8Array = PLUS) {
  writeFileSync(join(folder, 'my.dict'), content);
  writeFileSync(join(folder, 'my.info'), info);
  return opened(join(folder, 'my.dict'));
}

test('a frequency is no part of the tag', async () => {
  assert.deepEqual((await opened(join(FIXTURES, 'frequency.dict')))('glorbem'), [READING]);
  const info = 'fsa.dict.separator=_\nfsa.dict.frequency-included=Yes';
  assert.deepEqual((await made(fsa5([`glorbem_Cus_${TAG}_K`]), info))('glorbem'), [READING]);
});

test('.info is a Java properties file', async () => {
  assert.deepEqual((await opened(join(FIXTURES, 'escaped-separator.dict')))('glorbem'), [READING]);
  const text = '! a=1\\\n  b : x\\\r\n   y\\\\\rc 2\n#d=3\ne\\ f=\\u0105\\t\\=\nc=4 \ng\nh=\t\ni=\\';
  assert.deepEqual(
    Object.fromEntries([...parseProperties(text, 'p')].map(([key, { value }]) => [key, value])),
    { b: 'xy\\', c: '4 ', 'e f': 'ą\t=', g: '', h: '\t', i: '' },
  );
  const saved = `\uFEFF${PLUS}fsa.dict.encoder = suffix \nfsa.dict.author=Żak`.replaceAll('\n', '\r\n');
  for (const encoding of ['utf8', 'utf16le'] as const)
    assert.deepEqual((await made(fsa5([ENTRY]), Buffer.from(saved, encoding)))('glorbem'), [READING]);
});

test('FSA5 is read, with any length of address and with numbered nodes', async () => {
  const entries = [
    ENTRY,
    'glorba+Bus+subst:sg:gen:m2',
    'glorba+Bus+subst:sg:acc:m2',
    'żuk+A+adv',
    'żuk+A+adv:pos',
  ];
  for (const options of [{ targetLength: 2 }, { targetLength: 4, countLength: 2 }]) {
    const lookUp = await made(fsa5(entries, options));
    assert.deepEqual(['glorbem', 'glorba', 'żuk', 'glorb', 'glorbemu'].map(lookUp), [
      [READING],
      ['glorbus subst:sg:gen:m2', 'glorbus subst:sg:acc:m2'],
      ['żuk adv', 'żuk adv:pos'],
      [],
      [],
    ]);
  }
});

test('each encoder makes the lemma, under its present key and its older one', async () => {
  for (const [keys, form, code] of [
    [['encoder=NONE', 'uses-suffixes=false'], 'glorbem', 'glorbus'],
    [['encoder=SUFFIX', 'uses-prefixes=false'], 'x', '@glorbus'],
    [['encoder=PREFIX', 'uses-prefixes=TRUE'], 'nieglorbem', 'DCus'],
    [['encoder=INFIX', 'uses-infixes=true'], 'glnieorbem', 'CDCus'],
  ] as const) {
    for (const key of keys)
      assert.deepEqual((await made(fsa5([`${form}+${code}+${TAG}`]), `${PLUS}fsa.dict.${key}`))(form), [
        READING,
      ]);
  }
});

test('the input conversion is applied, and a letter outside the encoding matches nothing', async () => {
  const info = `${PLUS}fsa.dict.encoding=ISO-8859-1\nfsa.dict.input-conversion=ø o, \\u2019 $&\nfsa.dict.speller.locale=pl`;
  const lookUp = await made(fsa5([ENTRY, '?+A+interp', '$&+A+xxx']), info);
  assert.deepEqual(['glørbem', '’', 'ż'].map(lookUp), [[READING], ['$& xxx'], []]);
});

test('settings that cannot be honoured, or are not those of the dictionary, are refused', async () => {
  for (const [line, message] of [
    ['fsa.dict.frequency-include=true', /my\.info:2: .*key "fsa\.dict\.frequency-include"/],
    ['fsa.dict.frequency-included=1', /my\.info:2: .*true or false/],
    ['fsa.dict.separator=\\u09', /my\.info:2: .*four hexadecimal/],
    ['fsa.dict.separator=§', /my\.info:2: .*one byte in UTF-8/],
    ['fsa.dict.encoding=UTF-16', /one byte in UTF-16/],
    ['fsa.dict.input-conversion=a b, a c', /my\.info:2: " a c" is no pair/],
    ['fsa.dict.separator=;', /entries of .*my\.dict are not .* with ";"/],
    ['fsa.dict.encoder=INFIX', /entry for "glorbem" .* wrong encoder/],
  ] as const)
    await assert.rejects(made(fsa5([ENTRY]), PLUS + line), message);
  await assert.rejects(made(fsa5(['a+K'])), /are not a form, a lemma and a tag/);
  await assert.rejects(made(fsa5([`${ENTRY}K`])), /No tag of the dictionary my\.dict, such as ".*m2K"/);
  await assert.rejects(made(fsa5([Buffer.from('a+Aé+adv', 'latin1')])), /wrong encoder or encoding/);
});

test('a dictionary that an older model holds opens, whatever its tags', () => {
  const settings = { separator: '+', encoding: 'UTF-8', encoder: 'SUFFIX' } as const;
  const stored = { name: 'old.dict', automaton: fsa5(['a+A+NN']), settings };
  assert.deepEqual(openDictionaries('none', [stored], NKJP)('a'), []);
});

test('an automaton that could hang a lookup is refused when it is read', async () => {
  const arc = (letter: string, target?: number): Fsa5Arc => ({
    label: letter.charCodeAt(0),
    final: !target,
    target,
  });
  const start = [[arc('a', 1)], [arc('+', 2)]];
  await assert.rejects(
    made(fsa5Of([...start, [arc('A', 1)]])),
    /my\.dict is damaged, or has an entry longer/,
  );
  const forks = Array.from({ length: 60 }, (_, at) => [arc('A', at + 3), arc('B', at + 3)]);
  await assert.rejects(made(fsa5Of([...start, ...forks, [arc('A')]])), /limit of 10,000 readings/);
  await assert.rejects(
    made(fsa5Of([...start, ...forks, [{ label: 65, final: false }]])),
    /damaged or cut short/,
  );
  for (const whole of [fsa5([ENTRY]), readFileSync(join(FIXTURES, 'frequency.dict'))])
    for (let length = 9; length < whole.length; length++)
      await assert.rejects(made(whole.subarray(0, length)), /damaged or cut short|has no entries/);
  await assert.rejects(made(fsa5([ENTRY]).fill(0xc5, 4, 5)), /neither the FSA5 nor the CFSA2/);
});

test('a dotted tag of too many members fits no tagset', async () => {
  await assert.rejects(made(`a\ta\tsubst${':sg.pl'.repeat(40)}\n`), /No tag of the dictionary/);
});

test('only regular files are read', { skip: process.platform === 'win32' }, async () => {
  const linked = folderWith({ 'my.dict': fsa5([ENTRY]) });
  for (const name of ['my.info', 'list.tsv']) symlinkSync('/dev/null', join(linked, name));
  await assert.rejects(opened(join(linked, 'my.dict')), /my\.info: it is a device/);
  await assert.rejects(opened(join(linked, 'list.tsv')), /list\.tsv: it is a device/);
});

test('a damaged dictionary gives a result or a clear error', async () => {
  const entries = [ENTRY, 'glorba+Bus+subst:sg:gen.acc:m2+adv', 'żuk+A+adv'];
  const automata = [
    fsa5(entries),
    fsa5(entries, { targetLength: 2, countLength: 1 }),
    readFileSync(join(FIXTURES, 'frequency.dict')),
  ];
  const info = `${PLUS}fsa.dict.encoding=UTF-8\nfsa.dict.encoder=SUFFIX\nfsa.dict.frequency-included=no\nfsa.dict.input-conversion=ø o, a a\n`;
  const list = `#<A>\nnotice\n#</A>\nglorbem\tglorbus:Sm2\t${TAG}\nżuk\tżuk\tverb:praet:sg:m1.m2:ter:perf+qub\n`;
  const files = fc.oneof(
    fc.tuple(mutatedBytes(automata), fc.constant(info)),
    fc.tuple(
      fc.constantFrom(...automata),
      mutatedText([info], ['\\u', '\\\n', 'constructor', 'base64', 'hex']),
    ),
    fc.tuple(mutatedText([list], [':constructor', '\t__proto__:', ':sg.pl']), fc.constant('')),
    fc.tuple(mutatedBytes([Buffer.from(list), gzipSync(list)]), fc.constant('')),
  );
  const property = fc.asyncProperty(files, ([content, settings]) =>
    assertResultOrClearError(async () => ['glorbem', 'glorba', 'żuk', ''].map(await made(content, settings))),
  );
  await fc.assert(property, { seed: 13, numRuns: 800 });
});
