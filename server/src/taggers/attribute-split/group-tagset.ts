import { getOrAdd } from '../../base/collections';
import type { GrammarHints } from '../../tagset/definition';
import { joinFields } from '../../tagset/notation';
import { Tagset, type Tag } from '../../tagset/tagset';
import { CLASS } from '../tiers';

/** The only class of a group that does not decide the class. */
const ANY_CLASS = '*';

/** A value spelled with its attribute, as in `cas=nom`, is unmistakable whatever notation it came from. */
function field(attribute: string, value: string): string {
  return [attribute, value].map((name) => name.replace(/[%:=]/g, encodeURIComponent)).join('=');
}

function withClassFields({ negations, ...hints }: GrammarHints): GrammarHints {
  const respelled = Object.entries(hints).map(([role, named]) => [
    role,
    typeof named === 'object' ? named.map((name) => field(CLASS, name)) : named,
  ]);
  return { ...(Object.fromEntries(respelled) as GrammarHints), negations };
}

/** The small tagset of one group. It keeps the hints, and a hint for what the group lacks has no effect. */
export class GroupTagset extends Tagset {
  private readonly hasClass: boolean;
  /** [attribute] its index in the whole tagset. */
  private readonly origins: readonly number[];
  private readonly projections = new Map<Tag, Tag>();

  constructor(whole: Tagset, names: readonly string[]) {
    const { classes, hints, original } = whole.definition;
    const hasClass = names.includes(CLASS);
    const attributes = whole.attributes.filter(({ name }) => names.includes(name));
    const slots = attributes.map(({ name }) => `${name}?`);
    const classNames = hasClass ? classes.map(({ name }) => field(CLASS, name)) : [ANY_CLASS];
    const origins = attributes.map(({ name }) => whole.attributeIndex(name));
    super({
      name: `${whole.name}/${names.join('+')}`,
      title: `${whole.title} (${names.join(', ')})`,
      attributes: attributes.map(({ name, values }) => ({
        name,
        values: values.map((value) => ({ name: field(name, value.name) })),
      })),
      classes: classNames.map((name) => ({ name, attributes: slots })),
      hints: withClassFields(hints),
      original: original && {
        classes: hasClass ? original.classes : 1,
        values: origins.flatMap((origin) => original.values.at(origin) ?? []),
      },
    });
    this.hasClass = hasClass;
    this.origins = origins;
  }

  /** The part of a whole tag that belongs to this group. */
  project(tag: Tag): Tag {
    return getOrAdd(this.projections, tag, ({ classIndex, values }) => {
      const wordClass = this.definition.classes[this.hasClass ? classIndex : 0];
      const fields = this.origins.flatMap((origin, attribute) =>
        values[origin] > 0 ? this.attributes[attribute].values[values[origin] - 1].name : [],
      );
      return this.tag(joinFields([wordClass.name, ...fields], this.notation)) as Tag;
    });
  }
}
