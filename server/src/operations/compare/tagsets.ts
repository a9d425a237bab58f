import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { readsUniversal } from '../../corpus/tag-layers';
import { IPIPAN, NKJP, SGJP } from '../../tagset/builtin';
import { detectTagset } from '../../tagset/detect';
import { inferTagset } from '../../tagset/infer';
import { tagMapping } from '../../tagset/mapping';
import { Tagset } from '../../tagset/tagset';
import type { Annotation } from './annotation';

const COARSEST_FIRST = [IPIPAN, NKJP, SGJP];

function* tagsOf(annotations: readonly Annotation[]): Iterable<string> {
  for (const { tags } of annotations)
    for (const [tag, count] of tags) for (let left = count; left > 0; left--) yield tag;
}

/** [annotator] their tagset. It is the same object for all, unless they use several of the Polish ones. */
export function tagsetsOf(annotations: readonly Annotation[]): Tagset[] {
  const isUniversal = annotations.some(({ source }) =>
    source.inputs.some(({ format }) => readsUniversal(format)),
  );
  const tagged = annotations.filter(({ tags }) => tags.size > 0);
  const foreign = tagged.filter((own) => isUniversal || !detectTagset(tagsOf([own])));
  if (foreign.length === 0) {
    const usual = detectTagset(tagsOf(annotations)) ?? NKJP;
    return annotations.map((own) => detectTagset(tagsOf([own]), usual) ?? usual);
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
  const inferred = new Tagset(inferTagset(tagsOf(annotations), isUniversal ? 'features' : undefined));
  return annotations.map(() => inferred);
}

/** The one that makes no distinction which another lacks. */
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
