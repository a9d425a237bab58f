import { BoundedMap, getOrAdd } from '../../base/collections';
import type { Tag, Tagset } from '../../tagset/tagset';
import { defaultTiers, tierOf, type Tier } from '../tiers';

/** The values that a token's candidates have in one phase, sorted. */
export type AmbiguityClass = readonly string[];

const CACHED_CLASSES = 100_000;

/** The class, number with gender, and case; or every attribute in turn where the hints name none of them. */
export function defaultPhases(tagset: Tagset): string[][] {
  const { number, gender, case: grammaticalCase } = tagset.definition.hints;
  const hinted = [[number, gender], [grammaticalCase]]
    .map((names) => names.filter((name) => name !== undefined))
    .filter((names) => names.length > 0);
  return hinted.length > 0 ? [['class'], ...hinted] : defaultTiers(tagset);
}

/** Stands for an attribute that a tag lacks. */
export const NO_VALUE = 'none';

/** Groups tags for one phase: those with the same values of its attributes form a package. */
export class Packaging {
  private readonly tier: Tier;
  private readonly packages = new Map<Tag, number>();
  private readonly byPackages = new BoundedMap<string, AmbiguityClass>(CACHED_CLASSES);

  constructor(
    private readonly names: readonly string[],
    private readonly tagset: Tagset,
  ) {
    this.tier = tierOf(names, tagset);
  }

  packageOf(tag: Tag): number {
    return this.packages.get(tag) ?? getOrAdd(this.packages, tag, () => this.tier.valueOf(tag));
  }

  /** The ambiguity class of these tags, or undefined when they are all of one package. */
  ambiguityOf(tags: readonly Tag[]): AmbiguityClass | undefined {
    const packages = tags.map((tag) => this.packageOf(tag));
    if (packages.every((other) => other === packages[0])) return undefined;
    return getOrAdd(this.byPackages, packages.join(), () =>
      [...new Set(tags.flatMap((tag) => this.valuesOf(tag)))].sort(),
    );
  }

  private valuesOf(tag: Tag): string[] {
    const parts = this.tagset.describe(tag);
    return this.names.map((name) => parts.find(({ attribute }) => attribute === name)?.value ?? NO_VALUE);
  }
}

/** The indices of the smallest classes that include `own`, and of those up to `level` values larger. */
export function similarClasses(
  own: AmbiguityClass,
  supported: readonly AmbiguityClass[],
  level: number,
): number[] {
  const including = [...supported.keys()].filter((index) =>
    own.every((value) => supported[index].includes(value)),
  );
  const least = Math.min(...including.map((index) => supported[index].length));
  return including.filter((index) => supported[index].length <= least + level);
}
