import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { inferredTagset, readsUniversal } from '../../corpus/tag-layers';
import { IPIPAN, NKJP, SGJP } from '../../tagset/builtin';
import { detectByCounts } from '../../tagset/detect';
import { tagMapping } from '../../tagset/mapping';
import { Tagset } from '../../tagset/tagset';
import type { Annotation } from './annotation';

const COARSEST_FIRST = [IPIPAN, NKJP, SGJP];

/** [annotator] their tagset. It is the same object for all, unless they use several of the Polish ones. */
export function tagsetsOf(annotations: readonly Annotation[]): Tagset[] {
  const isUniversal = annotations.some(({ source }) =>
    source.inputs.some(({ format }) => readsUniversal(format)),
  );
  const tagged = annotations.filter(({ tags }) => tags.size > 0);
  const foreign = tagged.filter((own) => isUniversal || !detectByCounts([...own.tags]));
  if (foreign.length === 0) {
    const usual = detectByCounts(tagged.flatMap(({ tags }) => [...tags])) ?? NKJP;
    return annotations.map((own) => detectByCounts([...own.tags], usual) ?? usual);
  }
  const polish = tagged.find((own) => !foreign.includes(own));
  if (polish) {
    throw new InputError(
      t(
        '{0} has Polish tags, and those of {1}, such as "{2}", cannot be mapped to them.',
        polish.source.path,
        foreign[0].source.path,
        [...foreign[0].tags.keys()][0],
      ),
    );
  }
  const all = tagged.flatMap(({ tags }) => [...tags.keys()]);
  const inferred = inferredTagset(all, isUniversal);
  return annotations.map(() => inferred);
}

/** The coarsest of the tagsets, which makes no distinction that another lacks. */
export function commonTagset(tagsets: readonly Tagset[]): Tagset {
  return COARSEST_FIRST.find((tagset) => tagsets.includes(tagset)) ?? tagsets[0];
}

/** Gives the tags of `to` that a tag may stand for, the usual one first. */
export function translator(from: Tagset, to: Tagset): (text: string) => string[] {
  const mapping = tagMapping(from, to);
  return (text) => {
    const tag = from.tag(text);
    return tag ? mapping(tag).map((mapped) => mapped.text) : [];
  };
}
