import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/collections';
import { covers, withoutHomonymSuffix, withoutSuffix, type LemmaAndTag } from '../../corpus/choice';
import { MISSING } from '../../metrics/agreement';
import type { OtherColumns } from '../../metrics/agreement-report';
import type { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';
import type { Annotation } from './annotation';
import { commonTagset, translator } from './tagsets';

/** The numbers of a set of tags, of their classes, and [attribute] of their values or `MISSING`. */
interface Categories {
  readonly tag: number;
  readonly class: number;
  readonly values: readonly number[];
}

/** What an annotator chose for a token. Choices that agree on something have the same number for it. */
export interface Choice {
  /** The chosen readings, mapped to the first file's tagset where they have a counterpart. */
  readonly readings: readonly LemmaAndTag[];
  /** The readings that have such a counterpart. */
  readonly portable: readonly LemmaAndTag[];
  /** Whether each reading has just one counterpart. */
  readonly isExact: boolean;
  readonly categories: Categories;
  /** The numbers of the lemmas, without their homonym suffixes. */
  readonly plain: LemmaIds;
  /** The numbers of the lemmas with those suffixes, if they have any. */
  readonly suffixed?: LemmaIds;
  readonly columns?: OtherColumns;
}

/** One number for a set of lemmas, and one for the lemmas paired with their tags. */
interface LemmaIds {
  readonly lemma: number;
  readonly whole: number;
}

const hasSuffix = ({ lemma }: LemmaAndTag): boolean => withoutHomonymSuffix(lemma) !== lemma;

/** Homonyms are told apart only where everybody who decided tells them apart. */
export function lemmaIdsOf(choice: Choice, all: readonly (Choice | undefined)[]): LemmaIds {
  return choice.suffixed && all.every((other) => !other || other.suffixed) ? choice.suffixed : choice.plain;
}

/** Another annotator's reading, with its lemma as a token's list spells it. */
export function asListed(reading: LemmaAndTag, list: readonly LemmaAndTag[]): LemmaAndTag {
  const listed =
    list.find((own) => covers(own, reading)) ??
    list.find((own) => covers(own, withoutSuffix(reading)) || covers(withoutSuffix(own), reading));
  return { lemma: listed?.lemma ?? reading.lemma, tag: reading.tag };
}

class Numbering {
  private readonly numbers = new Map<string, number>();
  private readonly categories = new Map<string, Categories>();

  constructor(private readonly tagset: Tagset) {}

  categoriesOf(tags: readonly string[]): Categories {
    const { tagset } = this;
    return getOrAdd(this.categories, tags.join('\0'), () => ({
      tag: this.of(tags),
      class: this.of(tags.map((tag) => tagset.classNameIn(tag))),
      values: tagset.attributes.map((_, attribute) =>
        this.of(tags.flatMap((tag) => tagset.tag(tag)?.values[attribute] || []).map(String)),
      ),
    }));
  }

  lemmaIdsOf(readings: readonly LemmaAndTag[]): LemmaIds {
    return {
      lemma: this.of(readings.map(({ lemma }) => lemma)),
      whole: this.of(readings.map(({ lemma, tag }) => `${lemma}\t${tag}`)),
    };
  }

  private of(set: readonly string[]): number {
    if (set.length === 0) return MISSING;
    const key = set.length === 1 ? set[0] : [...new Set(set)].sort().join('\0');
    return getOrAdd(this.numbers, key, () => this.numbers.size);
  }
}

/** [annotator][choice], for the `choices` of each annotation. */
export function choicesOf(
  annotations: readonly Annotation[],
  tagsets: readonly Tagset[],
  reporter: Reporter,
): Choice[][] {
  const common = commonTagset(tagsets);
  const isMixed = tagsets.some((tagset) => tagset !== common);
  const numbering = new Numbering(common);
  const keepsSuffixes =
    annotations[0].choices.length === 0 || annotations[0].choices.some((own) => own.some(hasSuffix));
  const asItIs = (tag: string): string[] => [tag];
  if (isMixed) {
    const titles = [...new Set(tagsets)].map(({ title }) => title).join(', ');
    reporter.note(
      t(
        'The tagsets differ ({0}). Tags are compared as {1}, without what only one of them marks.',
        titles,
        common.title,
      ),
    );
  }

  return annotations.map(({ choices, source }, annotator) => {
    const own = tagsets[annotator];
    const toCommon = isMixed ? translator(own, common) : asItIs;
    const toFirst = own === tagsets[0] ? asItIs : translator(own, tagsets[0]);
    const unmapped = new Set<string>();
    const made = choices.map((written): Choice => {
      const compared = written.map(({ lemma, tag }) => ({ lemma, tag: toCommon(tag).at(0) ?? tag }));
      for (const { tag } of written) if (toCommon(tag).length === 0) unmapped.add(tag);
      const counterparts = written.map(({ tag }) => toFirst(tag));
      const readings = written.map(({ lemma, tag }, at) => ({
        lemma: keepsSuffixes ? lemma : withoutHomonymSuffix(lemma),
        tag: counterparts[at].at(0) ?? tag,
      }));
      return {
        readings,
        portable: readings.filter((_, at) => counterparts[at].length > 0),
        isExact: counterparts.every(({ length }) => length === 1),
        categories: numbering.categoriesOf(compared.map(({ tag }) => tag)),
        plain: numbering.lemmaIdsOf(compared.map(withoutSuffix)),
        suffixed: compared.some(hasSuffix) ? numbering.lemmaIdsOf(compared) : undefined,
      };
    });
    if (unmapped.size > 0) {
      const examples = [...unmapped].slice(0, 5).join(', ');
      reporter.warn(
        t(
          '{0}: Tags with no safe counterpart in {1} are compared as written, such as {2}.',
          source.path,
          common.title,
          examples,
        ),
      );
    }
    return made;
  });
}
