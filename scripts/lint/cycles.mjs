// The ESLint rule that forbids circles of imports, those of types too.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import typescript from 'typescript';
import { fromRoot, onImports } from './layers.mjs';

/** By path, a file's time of change and the files that it imports. An editor keeps the rule loaded while files change. */
const known = new Map();

function fileOf(specifier, importer) {
  if (!specifier.startsWith('.')) return undefined;
  return ['.ts', '.tsx', '/index.ts']
    .map((ending) => resolve(dirname(importer), specifier + ending))
    .find((path) => existsSync(path));
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, {
      mtimeMs,
      imports: importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []),
    });
  }
  return known.get(file).imports;
}

/** A chain of imports from one file to another, if there is one that avoids the files in `seen`. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const cycles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const seen = new Set();
    return onImports((node) => {
      const target = fileOf(node.value, context.filename);
      const circle = target && chain(target, context.filename, seen);
      if (circle)
        context.report({ node, message: `A circle of imports: ${circle.map(fromRoot).join(' > ')}.` });
    });
  },
};
