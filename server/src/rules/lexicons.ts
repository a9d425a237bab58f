import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { unescaped } from './lexer';
import { RuleError, type Problems } from './problems';
import type { Import, RuleSource } from './source';
import type { ImportSyntax } from './syntax';

/** The values of each key. */
export type Lexicon = ReadonlyMap<string, readonly string[]>;

/** A model's phases share one source, and each compiles it. */
const parsed = new WeakMap<Import, Lexicon | string>();

/** A line is a key, or a key, a tab and a value. A key alone stands for itself. Gives a message for a faulty file. */
function parseLexicon(file: Import): Lexicon | string {
  if ('problem' in file) return file.problem;
  const lexicon = new Map<string, string[]>();
  let inComment = false;
  for (const [index, written] of file.text.split(/\r\n?|\n/).entries()) {
    let line = written;
    if (inComment || line.startsWith('/*')) {
      const end = line.indexOf('*/', inComment ? 0 : 2);
      inComment = end < 0;
      line = inComment ? '' : line.slice(end + 2);
    }
    if (line.trim() === '' || line.startsWith('//')) continue;
    const [key, value, ...rest] = line.split('\t').map(unescaped);
    if (key === '' || rest.length > 0)
      return t(
        '{0}:{1}: A lexicon has a key on each line, and at most one value, after a tab.',
        file.path,
        index + 1,
      );
    getOrAdd(lexicon, key, () => []).push(value || key);
  }
  return inComment ? `${file.path}: ${t('This {0} is never closed.', '/*')}` : lexicon;
}

/** The lexicons by name. One that is at fault is empty, so that its uses add no more errors. */
export function importLexicons(
  statements: readonly ImportSyntax[],
  { imports }: RuleSource,
  problems: Problems,
): Map<string, Lexicon> {
  const files = new Map(imports?.map((file) => [file.path, file]));
  const lexicons = new Map<string, Lexicon>();
  for (const statement of statements) {
    const { path, name } = statement;
    const lexicon = problems.attempt(() => {
      const file = files.get(path);
      if (!imports)
        throw new RuleError(statement, t('"{0}" is not supported, and is left out.', 'import'), 'warning');
      if (lexicons.has(name)) throw new RuleError(statement, t('The lexicon "{0}" is imported twice.', name));
      const found = file
        ? getOrAdd(parsed, file, parseLexicon)
        : t('The lexicon "{0}" is not imported.', name);
      if (typeof found === 'string') throw new RuleError(statement, found);
      return found;
    });
    lexicons.set(name, lexicon ?? new Map());
  }
  return lexicons;
}
