import { getOrAdd } from '../base/collections';
import { ColumnKeeper, columnUseIn, type ColumnUse } from '../columns/keeper';
import { rulesFor, type ColumnMapper } from '../columns/mapper';
import { following, type Treebank } from '../columns/treebank';
import type { CorpusSource } from '../corpus/source';
import { readsUniversal } from '../corpus/tag-layers';
import type { Tagset } from '../tagset/tagset';
import type { Model } from './model';

/** How a file is read and tagged. */
export interface Tagging {
  readonly isUniversal: boolean;
  readonly use: ColumnUse;
  readonly tagset: Tagset | undefined;
  readonly model?: Model;
}

const mappers = new WeakMap<Treebank, Map<unknown, ColumnMapper>>();

/** A treebank's own ways come first, then what the model has learned, and then the rules. */
export function keeperFor(treebank: Treebank, { isUniversal, use, tagset, model }: Tagging): ColumnKeeper {
  const base = model?.columns ?? (isUniversal ? undefined : rulesFor(tagset));
  const known = getOrAdd(mappers, treebank, () => new Map<unknown, ColumnMapper>());
  const mapper = getOrAdd(known, base ?? isUniversal, () => following(treebank, tagset, isUniversal, base));
  return new ColumnKeeper(mapper, isUniversal, use, tagset);
}

/** The keeper for a file in the layer that it is read in. Undefined in a format with no columns. */
export function keeperOf(
  source: CorpusSource,
  treebank: Treebank,
  tagset: Tagset | undefined,
  model?: Model,
): ColumnKeeper | undefined {
  if (!source.format.holdsColumns) return undefined;
  return keeperFor(treebank, {
    isUniversal: readsUniversal(source.format),
    use: columnUseIn(source.sample()),
    tagset,
    model,
  });
}

/** The columns to fill when a model tags: the file's own, and those that the model has learned or is asked for. */
export function withModelColumns(use: ColumnUse, { info }: Model, asksUd = false): ColumnUse {
  const fills = (column: string): boolean => info.columns?.includes(column) ?? false;
  return {
    upos: use.upos || asksUd || fills('UPOS'),
    xpos: use.xpos || fills('XPOS'),
    feats: use.feats || asksUd || fills('FEATS'),
    miscCase: use.miscCase,
  };
}
