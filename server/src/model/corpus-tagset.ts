import { t } from '@vscode/l10n';
import { sum } from '../base/collections';
import { InputError } from '../base/errors';
import { detectTagset } from '../tagset/detect';
import { inferTagset } from '../tagset/infer';
import { Tagset } from '../tagset/tagset';

export interface TagUse {
  readonly firstPlace: string;
  count: number;
}

/** The chosen tags of one file. */
export type TagUses = ReadonlyMap<string, TagUse>;

/** With more of its tags invalid than this, a corpus has a tagset of its own, and not just slips. */
const MOST_INVALID = 0.05;
const FEW_SLIPS = 3;

function* tagsOf(files: readonly TagUses[]): Iterable<string> {
  for (const uses of files)
    for (const [tag, { count }] of uses) for (let left = count; left > 0; left--) yield tag;
}

function fits(files: readonly TagUses[], tagset: Tagset): boolean {
  const uses = files.flatMap((file) => [...file]);
  const invalid = sum(uses.filter(([tag]) => tagset.problemWith(tag)).map(([, { count }]) => count));
  return invalid <= Math.max(FEW_SLIPS, MOST_INVALID * sum(uses.map(([, { count }]) => count)));
}

/** The tagset asked for, else the built-in one that the files use, else one inferred from them. */
export function tagsetOfCorpus(
  files: readonly TagUses[],
  asked: Tagset | undefined,
  isUniversal: boolean,
): Tagset {
  const tagset = asked ?? (isUniversal ? undefined : detectTagset(tagsOf(files)));
  if (
    !tagset ||
    (!asked && !fits(files, tagset) && files.every((file) => detectTagset(tagsOf([file]), tagset) === tagset))
  ) {
    return new Tagset(
      inferTagset(
        files.flatMap((file) => [...file.keys()]),
        isUniversal ? 'features' : undefined,
      ),
    );
  }
  for (const file of files) {
    const own = detectTagset(tagsOf([file]), tagset);
    if (own && (own === tagset || asked)) continue;
    const [tag, { firstPlace }] = [...file].find(([text]) => tagset.problemWith(text)) ?? [...file][0];
    throw new InputError(
      t(
        '{0}: This file, with tags such as "{1}", is not in the {2} tagset, as the corpus must be.',
        firstPlace,
        tag,
        tagset.title,
      ),
    );
  }
  return tagset;
}
