import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import manifest from '../../../package.json';
import english from '../../../package.nls.json';
import polish from '../../../package.nls.pl.json';
import { readTranslations } from '../../../scripts/build/translations';
import { ROOT } from '../../../scripts/support/task';
import { localise, plural } from '../../../server/src/base/language';

/** The keys that a call asks the bundle for. */
function keysOf({ expression, arguments: args }: ts.CallExpression) {
  const [first, one, other] = args.map((arg) => (ts.isStringLiteralLike(arg) ? arg.text : undefined));
  const callee = expression.getText();
  if (callee === 'plural' && one) return [`${one}/one`, `${other}/few`, `${other}/many`];
  return /^((vscode\.)?l10n\.)?t$/.test(callee) && first !== undefined ? [first] : [];
}

function callsIn(folder: string) {
  const calls: ts.CallExpression[] = [];
  const visit = (node: ts.Node) => {
    if (ts.isCallExpression(node) && keysOf(node).length > 0) calls.push(node);
    ts.forEachChild(node, visit);
  };
  for (const name of readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })) {
    if (!/\.tsx?$/.test(name)) continue;
    visit(
      ts.createSourceFile(name, readFileSync(join(ROOT, folder, name), 'utf8'), ts.ScriptTarget.Latest, true),
    );
  }
  return calls;
}

const serverCalls = callsIn('server/src');
const used = new Set([...serverCalls, ...callsIn('client')].flatMap(keysOf));
const partsOf = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();

test('every message has its Polish, and every translation is used', async () => {
  const translated = new Map(await readTranslations());
  const missing = [...used].filter((key) => !translated.get(key));
  const unused = [...translated.keys()].filter((key) => !used.has(key));
  assert.deepEqual({ missing, unused }, { missing: [], unused: [] });
});

test('a translation has the placeholders of its message, and no rival in another area', async () => {
  const translations = await readTranslations();
  const merged = new Map(translations);
  for (const [key, text] of translations)
    assert.deepEqual(partsOf(text, /\{\w+\}/g), partsOf(key, /\{\w+\}/g), key);
  assert.deepEqual(
    translations.filter(([key, text]) => merged.get(key) !== text),
    [],
  );
});

test('the server translates nothing while it loads, before it knows the language', () => {
  const early = serverCalls.filter(
    (call) => !ts.findAncestor(call, (node) => ts.isFunctionLike(node) || ts.isClassLike(node)),
  );
  assert.deepEqual(early.flatMap(keysOf), []);
});

test("the manifest's texts come in both languages, with the same buttons", () => {
  const keys = partsOf(JSON.stringify(manifest), /(?<="%)[\w.-]+(?=%")/g);
  assert.deepEqual(Object.keys(english).sort(), keys);
  assert.deepEqual(Object.keys(polish).sort(), keys);
  const links = (texts: object) =>
    Object.values(texts).map((text: string) => partsOf(text, /command:[\w.:]+/g));
  assert.deepEqual(links(polish), links(english));
});

test('counts take the plural of the language', async (t) => {
  t.after(() => localise({}));
  const sentences = (...counts: number[]) =>
    counts.map((count) => plural(count, '{0} sentence', '{0} sentences'));
  assert.deepEqual(sentences(0, 1, 1200), ['0 sentences', '1 sentence', '1,200 sentences']);
  localise({ locale: 'pl-PL', translations: Object.fromEntries(await readTranslations()) });
  assert.deepEqual(sentences(0, 1, 2, 5, 12, 22), [
    '0 zdań',
    '1 zdanie',
    '2 zdania',
    '5 zdań',
    '12 zdań',
    '22 zdania',
  ]);
});
