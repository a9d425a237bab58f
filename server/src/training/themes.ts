import { sep } from 'node:path';
import { t } from '@vscode/l10n';
import { percent } from '../../../common/numbers';
import { getOrAdd, groupBy } from '../base/collections';
import { InputError } from '../base/errors';
import type { ModelInfo } from '../model/info';
import { foldersOf, themeIn } from '../model/themes';
import { partOf, type GoldCorpus } from './gold-corpus';

/** The thematic split of Kuta et al., section 5.4: a model for each folder of the corpus. */

/** The folders just below the one that holds the whole corpus. */
function themeNames({ origins }: GoldCorpus): string[] {
  const paths = [...new Set(origins.map(({ path }) => path))].map(foldersOf);
  let depth = 0;
  while (depth < paths[0].length && paths.every((path) => path[depth] === paths[0][depth])) depth++;
  const names = [...new Set(paths.flatMap((path) => path.slice(depth, depth + 1)))];
  if (names.length > 0) return names;
  throw new InputError(
    t('A split by theme needs a folder for each theme, but all the files are in {0}.', paths[0].join(sep)),
  );
}

/** A file trains the theme that would tag it. A part of a corpus has the themes of the whole. */
export function themesOf(corpus: GoldCorpus): { readonly name: string; readonly corpus: GoldCorpus }[] {
  const names = themeNames(corpus.whole ?? corpus);
  const byPath = new Map<string, string | null>();
  const themeAt = (sentence: number): string | null =>
    getOrAdd(byPath, corpus.origins[sentence].path, (path) => themeIn(path, names) ?? null);
  const themes = [...groupBy(corpus.origins.keys(), themeAt)];
  return themes.flatMap(([name, own]) => (name === null ? [] : { name, corpus: partOf(corpus, own) }));
}

/** How a theme's model compares with the general one, which it will replace for its files. */
export function themeNote({ trainedOn, heldOut }: ModelInfo, general: ModelInfo): string {
  if (!heldOut || !general.heldOut)
    return t(
      'its {0} tokens are too few to measure. The general model is likely to be better.',
      trainedOn.tokens,
    );
  return t(
    'trained on {0} tokens; {1} of its held-out tags are right, against {2} for the general model on all themes.',
    trainedOn.tokens,
    percent(heldOut.tagAccuracy),
    percent(general.heldOut.tagAccuracy),
  );
}
