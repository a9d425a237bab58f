import { t } from '@vscode/l10n';
import { sum } from '../base/collections';
import { InputError } from '../base/errors';
import { inferredTagset } from '../corpus/tag-layers';
import { detectByCounts } from '../tagset/detect';
import { grownTagset } from '../tagset/infer';
import { canMap } from '../tagset/mapping';
import { isList, notationOf } from '../tagset/notation';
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

function detectIn(files: readonly TagUses[], preferred?: Tagset): Tagset | undefined {
  const counts = files.flatMap((uses) => [...uses].map(([tag, { count }]): [string, number] => [tag, count]));
  return detectByCounts(counts, preferred);
}

function fits(files: readonly TagUses[], tagset: Tagset): boolean {
  const uses = files.flatMap((file) => [...file]);
  const invalid = sum(uses.filter(([tag]) => tagset.problemWith(tag)).map(([, { count }]) => count));
  return invalid <= Math.max(FEW_SLIPS, MOST_INVALID * sum(uses.map(([, { count }]) => count)));
}

function oddTag(file: TagUses, tagset: Tagset): [string, TagUse] {
  return [...file].find(([text]) => tagset.problemWith(text)) ?? [...file][0];
}

function strayFile(file: TagUses, tagset: Tagset): InputError {
  const [tag, { firstPlace }] = oddTag(file, tagset);
  return new InputError(
    t(
      '{0}: This file, with tags such as "{1}", is not in the {2} tagset, as the corpus must be.',
      firstPlace,
      tag,
      tagset.title,
    ),
  );
}

/** The tagset asked for, else the built-in one that the files use, else one inferred from them and from the `listed` tags. */
export function tagsetOfCorpus(
  files: readonly TagUses[],
  asked: Tagset | undefined,
  isUniversal: boolean,
  listed: readonly string[],
): Tagset {
  const tagset = asked ?? (isUniversal ? undefined : detectIn(files));
  const onlyResembles = (known: Tagset): boolean =>
    !fits(files, known) && files.every((file) => detectIn([file], known) === known);
  const tags = files.flatMap((file) => [...file.keys()]);
  if (!tagset || (!asked && onlyResembles(tagset))) {
    // Only a list notation is sure to have room for whatever an analyser offers.
    const isOpen = !isUniversal && isList(notationOf([...new Set([...tags, ...listed])]));
    return inferredTagset(isOpen ? [...tags, ...listed] : tags, isUniversal);
  }
  for (const file of files) {
    const own = detectIn([file], tagset);
    if (!own || (own !== tagset && !asked)) throw strayFile(file, tagset);
  }
  return tagset;
}

/** An inferred tagset grows by the well-formed tags that it lacks. */
function grownBy(files: readonly TagUses[], base: Tagset): Tagset {
  const unseen = files
    .flatMap((file) => [...file.keys()])
    .filter((tag) => base.problemWith(tag) !== undefined && base.errorIn(tag) === undefined);
  return unseen.length > 0 ? new Tagset(grownTagset(base.definition, unseen)) : base;
}

/** The tagset of a corpus that a model of `base` is to learn from: that one, perhaps grown, or a Polish one that maps to it. */
export function tagsetBeside(files: readonly TagUses[], base: Tagset): Tagset {
  for (const file of files) {
    const own = detectIn([file], base);
    if (own && (own === base || canMap(own, base))) continue;
    const [tag, { firstPlace }] = oddTag(file, base);
    throw new InputError(
      t(
        '{0}: The base model is for the {1} tagset, but this file, with tags such as "{2}", uses {3}. Train without a base, or from a model for that tagset.',
        firstPlace,
        base.title,
        tag,
        own ? t('the {0} tagset', own.title) : t('another tagset'),
      ),
    );
  }
  if (base.isInferred) return grownBy(files, base);
  const tagset = detectIn(files, base) ?? base;
  const stray = files.find((file) => detectIn([file], tagset) !== tagset);
  if (stray) throw strayFile(stray, tagset);
  return tagset;
}
