import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { contributes } from '../../../package.json';
import { ROOT } from '../../../scripts/support/task';
import type { Format } from '../../../server/src/corpus/format';
import { FORMATS } from '../../../server/src/corpus/formats';

const CORPUS_FORMATS = FORMATS.filter(({ isRunningText }) => !isRunningText);

/** What VS Code still needs to be told about a format, as instructions. */
function missingFor({ name, title, extension, importedAs }: Format) {
  const id = `disamb-${name}`;
  const steps: string[] = [];
  if (!contributes.languages.some((language) => language.id === id)) {
    const extensions = ['.xml', '.txt'].includes(extension) ? undefined : [extension];
    steps.push(`Add to contributes.languages: ${JSON.stringify({ id, aliases: [title], extensions })}`);
  }

  const listed = contributes.grammars.find(({ language }) => language === id);
  const grammar = listed ?? {
    language: id,
    scopeName: `source.disamb.${name}`,
    path: `./syntaxes/${name}.tmLanguage.json`,
  };
  // A read-only format may go without highlighting.
  if (listed || !importedAs) {
    if (!listed) steps.push(`Add to contributes.grammars: ${JSON.stringify(grammar)}`);
    const path = join(ROOT, grammar.path);
    if (!existsSync(path) || JSON.parse(readFileSync(path, 'utf8')).scopeName !== grammar.scopeName)
      steps.push(`Write ${grammar.path}, with "scopeName": "${grammar.scopeName}".`);
  }

  // VS Code has no wildcard for the languages that a default applies to.
  const [languages] = Object.keys(contributes.configurationDefaults);
  if (!languages.includes(`[${id}]`))
    steps.push(`Append [${id}] to the first key of contributes.configurationDefaults.`);
  return steps;
}

for (const format of CORPUS_FORMATS) {
  test(`package.json declares the format ${format.name}`, () => {
    const steps = missingFor(format);
    assert.ok(steps.length === 0, [`package.json lacks the format ${format.name}.`, ...steps].join('\n'));
  });
}

test('package.json declares one language for each format and one for rules, and no other', () => {
  assert.deepEqual(
    contributes.languages.map(({ id }) => id).sort(),
    [...CORPUS_FORMATS.map(({ name }) => `disamb-${name}`), 'wccl'].sort(),
  );
});
