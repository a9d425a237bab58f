import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import iconv from 'iconv-lite';
import { decodeText, readTextFile } from '../../../server/src/base/text-file';

const folder = mkdtempSync(join(tmpdir(), 'disamb-text-'));
after(() => rmSync(folder, { recursive: true }));

function stored(bytes: Buffer) {
  const path = join(folder, 'own.ccl');
  writeFileSync(path, bytes);
  return path;
}

function assertReadBack(encoding: string, ...words: string[]) {
  for (const word of words) {
    const text = `equal(orth[0], "${word}")\n`;
    assert.equal(decodeText(iconv.encode(text, encoding), 'own.ccl'), text, `${word} in ${encoding}`);
  }
}

test('whole alphabets are read in every encoding', () => {
  const pangrams = [
    'Zażółć gęślą jaźń, ZAŻÓŁĆ GĘŚLĄ JAŹŃ',
    'Příliš žluťoučký kůň úpěl ďábelské ódy',
    'Kŕdeľ ďatľov učí koňa žrať kôru, päť',
    'Árvíztűrő tükörfúrógép',
    'Wałęsa, Dvořák, Kertész, Müller, Brâncuşi, Gauß, Petőfi, Žižek',
    '[ąćęłńóśźżĄĆĘŁŃÓŚŹŻ]',
    '[áéíóöőúüű]',
  ];
  for (const encoding of ['utf8', 'utf16le', 'utf16be', 'iso-8859-2', 'windows-1250'])
    assertReadBack(encoding, ...pangrams);
});

test('a byte-order mark is dropped, and letters are composed', () => {
  for (const encoding of ['utf8', 'utf16le', 'utf16be']) {
    const path = stored(iconv.encode('\uFEFFz\u0307e', encoding));
    assert.deepEqual(readTextFile(path), { name: 'own.ccl', text: 'że' });
  }
});

test('an empty file is read', () => assert.equal(readTextFile(stored(Buffer.alloc(0))).text, ''));

test('one or two letters are enough to tell the code page', () => {
  const inBoth = [...'ąćęłńóśźżĄĆĘŁŃÓŚŹŻčžťŠŤéßă§×', 'še že', 'łódź', 'ł č', 'są café', '[aąeęioóuy]'];
  assertReadBack('iso-8859-2', ...inBoth, 'ľ', 'veľký šál');
  assertReadBack('windows-1250', ...inBoth, ...'š€„–…', '«a»', '© ™', 'śą ččč');
});

test('letters that happen to spell a UTF-8 character do not hide the code page', () => {
  for (const encoding of ['iso-8859-2', 'windows-1250']) assertReadBack(encoding, 'SPÓŁKA był', 'ŻÓŁĆ');
});

test('a file in no encoding that can be detected is refused, with its name and line', () => {
  const refused = (bytes: Buffer, message: RegExp) =>
    assert.throws(() => readTextFile(stored(bytes)), { name: 'InputError', message });
  const japanese = '// rules\n// いろはにほへと、ちりぬるを。わかよたれそ、つねならむ。\n';
  refused(iconv.encode(japanese, 'shift_jis'), /own\.ccl:2: .* Save it as UTF-8/);
  refused(iconv.encode('// Ξεσκεπάζω την ψυχοφθόρα βδελυγμία.', 'iso-8859-7'), /own\.ccl:1: /);
  refused(iconv.encode('// Съешь же ещё этих мягких французских булок.', 'windows-1251'), /own\.ccl:1: /);
  refused(Buffer.from('a\nb\n\x81', 'latin1'), /own\.ccl:3: /);
  for (const text of ['żółć\r\nab', 'слово\r\nab'])
    refused(Buffer.concat([Buffer.from(text), Buffer.of(0xb3)]), /own\.ccl:2: .* not valid UTF-8/);
  refused(Buffer.from('\uFEFFab', 'utf16le').subarray(0, -1), /own\.ccl:1: .* not valid UTF-16LE/);
});

test('iconv-lite is loaded only for a code page', () => {
  const script = `
    const { decodeText } = require(${JSON.stringify(require.resolve('../../../server/src/base/text-file'))});
    for (const encoding of ['utf8', 'latin1']) {
      decodeText(Buffer.from('café', encoding), '');
      console.log(Object.keys(require.cache).some((path) => path.includes('iconv-lite')));
    }`;
  const options = { encoding: 'utf8', timeout: 60_000, env: { ...process.env, FORCE_COLOR: '0' } } as const;
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', 'tsx', '-e', script], options);
  assert.equal(stdout, 'false\ntrue\n', stderr);
});
