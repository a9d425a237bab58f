import { dirname, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { FileError } from '../base/errors';
import { MOST_MEGABYTES } from '../base/read-file';
import { readTextFile, type TextFile } from '../base/text-file';
import { unreadable } from '../base/unreadable';
import { FileParser } from './file-parser';
import { Problems } from './problems';

export const MOST_IMPORTS = 100;

/** The text of an imported file, or why there is none. `path` is as the rules have it. */
export type Import = { readonly path: string } & ({ readonly text: string } | { readonly problem: string });

/** A rule file with all that it imports. A model stores it, and compiling it reads no file. */
export interface RuleSource extends TextFile {
  /** Missing in models from before `import`, `lex`, `skip` and `relabel`, which were trained without them. */
  readonly imports?: readonly Import[];
}

/** Undefined for a network path: on Windows, merely looking at one contacts the host that it names. */
export function importedPath(rulesPath: string, { path }: Pick<Import, 'path'>): string | undefined {
  return /^[\\/]{2}/.test(path) ? undefined : resolve(dirname(rulesPath), path);
}

/** Reads what the rules at `rulesPath` import. A failure is kept, for the compiler to report at its place. */
export function withImports(
  file: TextFile,
  rulesPath: string,
  read = (path: string): string => readTextFile(path).text,
): Required<RuleSource> {
  const named = new FileParser(file.text, new Problems()).file.imports.map(({ path }) => path);
  let room = MOST_MEGABYTES.definitions * 2 ** 20;
  const imports = [...new Set(named)].map((path, index): Import => {
    try {
      const found = importedPath(rulesPath, { path });
      if (!found) throw new FileError(t('A lexicon cannot be imported from a network path.'));
      const text = index < MOST_IMPORTS && room >= 0 ? read(found) : undefined;
      if (text !== undefined && (room -= text.length) >= 0) return { path, text };
      throw new FileError(
        t(
          'A rule file can import up to {0} files, of {1} MB in all.',
          MOST_IMPORTS,
          MOST_MEGABYTES.definitions,
        ),
      );
    } catch (error) {
      return { path, problem: unreadable(path, error).message };
    }
  });
  return { ...file, imports };
}

export function readRuleFile(path: string): Required<RuleSource> {
  return withImports(readTextFile(path), path);
}
