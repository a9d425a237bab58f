import { dirname, resolve, sep } from 'node:path';
import { getOrAdd } from '../base/collections';
import type { Model } from './model';

/** A model may hold a model for each theme. A theme is a folder, known by its name. */

export const foldersOf = (path: string): string[] => dirname(resolve(path)).normalize().split(sep);

export const themeIn = (path: string, names: readonly string[]): string | undefined =>
  foldersOf(path).findLast((folder) => names.includes(folder));

/** Finds the innermost folder of a path that is a theme. Each theme's model is opened when first needed. */
export function themeFinder(names: readonly string[], open: (theme: number) => Model): Model['forTheme'] {
  if (names.length === 0) return undefined;
  const opened = new Map<number, Model>();
  return (path) => {
    const name = themeIn(path, names);
    return name === undefined ? undefined : { name, model: getOrAdd(opened, names.indexOf(name), open) };
  };
}

export function forFile(model: Model, path: string): Model {
  return model.forTheme?.(path)?.model ?? model;
}
