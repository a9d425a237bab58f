import { dirname, resolve, sep } from 'node:path';
import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { partOf, type GoldCorpus } from './gold-corpus';
import type { Model } from './model';

/** The thematic split of Kuta et al., section 5.4. A theme is a folder, known by its name. */

const foldersOf = (path: string): string[] => dirname(resolve(path)).normalize().split(sep);

/** The folders just below the one that holds the whole corpus. A file beside them has no theme. */
export function themesOf(corpus: GoldCorpus): { readonly name: string; readonly corpus: GoldCorpus }[] {
  const folders = new Map<string, string[]>();
  const paths = corpus.origins.map(({ path }) => getOrAdd(folders, path, foldersOf));
  let depth = 0;
  while (depth < paths[0].length && paths.every((path) => path[depth] === paths[0][depth])) depth++;
  const themes = new Map<string, number[]>();
  for (const [sentence, path] of paths.entries())
    if (depth < path.length) getOrAdd(themes, path[depth], () => []).push(sentence);
  if (themes.size === 0) {
    throw new InputError(
      t('A split by theme needs a folder for each theme, but all the files are in {0}.', paths[0].join(sep)),
    );
  }
  return [...themes].map(([name, sentences]) => ({ name, corpus: partOf(corpus, sentences) }));
}

/** Finds the innermost folder of a path that is a theme. Each theme's model is opened when first needed. */
export function themeFinder(names: readonly string[], open: (theme: number) => Model): Model['forTheme'] {
  if (names.length === 0) return undefined;
  const opened = new Map<number, Model>();
  return (path) => {
    const name = foldersOf(path).findLast((folder) => names.includes(folder));
    return name === undefined ? undefined : { name, model: getOrAdd(opened, names.indexOf(name), open) };
  };
}

export function forFile(model: Model, path: string): Model {
  return model.forTheme?.(path)?.model ?? model;
}
