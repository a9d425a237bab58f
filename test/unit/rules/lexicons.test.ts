import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { compileFeatures, readRuleFile, withImports } from '../../../server/src/rules';
import { NKJP } from '../../../server/src/tagset/builtin';
import { folderWith } from '../../support/cli';
import { file, sentenceOf } from './support';

const LEXICON = 'żuk\towad\nżuk\tauto\n\n// kot\tzwierz\n/*\nkot\n*/\nna pewno\n\\x21\tznak';

test('a lexicon is read beside its rules, however it was saved', () => {
  const windows = `\uFEFF${LEXICON.replaceAll('\n', '\r\n')}\r\n`;
  const folder = join(folderWith(), 'rules');
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'a.ccl'),
    `import("a.lex", "a") @"x" (equal(lex(["żuk", "kot", "// kot", "na pewno", "!"], "a"), ["owad", "auto", "na pewno", "znak"]))`,
  );
  for (const saved of [LEXICON, windows, Buffer.from(windows, 'utf16le'), LEXICON.normalize('NFD')]) {
    writeFileSync(join(folder, 'a.lex'), saved);
    const { operators } = compileFeatures(readRuleFile(join(folder, 'a.ccl')), NKJP);
    assert.equal(operators[0].evaluate(sentenceOf(['a qub']), 0), 1);
  }
});

test('a faulty import is named with its line', () => {
  const folder = folderWith({ 'a.lex': 'a', 'wide.lex': 'a\na\tb\tc', 'open.lex': '/* a' });
  symlinkSync('/dev/zero', join(folder, 'device.lex'));
  for (const [text, message] of [
    ['\nimport("gone.lex", "a")', /^a.ccl:2: Cannot read .*gone.lex: there is no such file/],
    ['import("device.lex", "a")', /no regular file/],
    ['import("wide.lex", "a")', /a.ccl:1: wide.lex:2: /],
    ['import("open.lex", "a")', /never closed/],
    ['import("a.lex")', /a quoted path and a quoted name/],
    ['import("a.lex", "a") import("a.lex", "a")', /imported twice/],
    ['@"x" (lex(orth[0], "a"))', /"a" is not imported/],
  ] as const) {
    const source = withImports(file(text), join(folder, 'a.ccl'));
    assert.throws(() => compileFeatures(source, NKJP), { name: 'InputError', message });
  }
});

test('imports are not read past their limits, or over a network', () => {
  const many = Array.from({ length: 200 }, (_, index) => `import("${index}", "${index}")`).join('\n');
  for (const [text, size, expected, message] of [
    [many, 1, 100, /up to 100 files/],
    [many, 6_000_000, 3, /16 MB in all/],
    ['import("//a/b", "a")', 1, 0, /network path/],
  ] as const) {
    let reads = 0;
    const source = withImports(file(text), 'a.ccl', () => (reads++, 'a'.repeat(size)));
    assert.equal(reads, expected);
    assert.throws(() => compileFeatures(source, NKJP), message);
  }
});
