import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createRegistry } from 'vscode-tmgrammar-test/dist/common/index';
import { ROOT } from '../support/shared';

const registry = createRegistry(
  ['xces', 'ccl', 'plain', 'conllu', 'tei', 'dag', 'cg', 'apertium', 'vertical', 'tei-w', 'rules'].map(
    (format) => ({
      scopeName: `source.disamb.${format}`,
      path: join(ROOT, 'syntaxes', `${format}.tmLanguage.json`),
    }),
  ),
);

/** The scopes that every format shares. Themes colour each by its beginning, so no two begin alike. */
const ROLES = new Map([
  ['entity.name.function.form.disamb', 'form'],
  ['string.unquoted.lemma.disamb', 'lemma'],
  ['entity.name.type.class.disamb', 'class'],
  ['variable.other.enummember.value.disamb', 'value'],
  ['keyword.control.chosen.disamb', 'chosen'],
]);

/** Each piece of the text, with its innermost scope. */
export async function scopedPieces(format: string, text: string) {
  const grammar = await registry.loadGrammar(`source.disamb.${format}`);
  assert.ok(grammar);
  let state = null;
  const pieces = [];
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      pieces.push({ text: line.slice(startIndex, endIndex), scope: scopes.at(-1) });
    }
  }
  return pieces;
}

/** What an annotator looks for, as `form(kot) lemma(kot) class(subst) value(sg)`. */
export async function highlight(format: string, text: string) {
  const pieces = await scopedPieces(format, text);
  return pieces
    .filter(({ text, scope }) => text !== '' && ROLES.has(scope))
    .map(({ text, scope }) => `${ROLES.get(scope)}(${text})`)
    .join(' ');
}

export async function piecesIn(scope: string, format: string, text: string) {
  const pieces = await scopedPieces(format, text);
  return pieces.filter((piece) => piece.scope.startsWith(scope)).map((piece) => piece.text);
}
