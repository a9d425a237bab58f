import { isList } from '../../tagset/notation';
import type { Tag } from '../../tagset/tagset';
import type { Grammar } from '../grammar';

export interface Label {
  readonly tag: Tag;
  readonly classIndex: number;
  readonly parts: readonly number[];
  /** One bit for its value, or 0 where it has none. */
  readonly caseBit: number;
  readonly numberBit: number;
  /** A small number for its number and gender together; 0 where it has no gender. */
  readonly numberGender: number;
}

const bitFor = (value: number): number => value && 1 << (value % 30);

export const MOST_PARTS = 15;
const WHOLE_TAG = 'tag ';

export function isWholeTag(part: string): boolean {
  return part.startsWith(WHOLE_TAG);
}

/** Nothing tells which attributes of a list matter, so each value is a part. */
function valueNames({ values }: Tag): string[] {
  return [...values.entries()].flatMap(([attribute, value]) =>
    value > 0 ? `value ${attribute} ${value}` : [],
  );
}

/** The names of the parts that a tag's weights are factored over. */
export function partNames(tag: Tag, grammar: Grammar): string[] {
  const names = [`class ${tag.classIndex}`];
  const number = grammar.number(tag);
  const gender = grammar.gender(tag);
  const grammaticalCase = grammar.case(tag);
  if (grammaticalCase)
    names.push(`case ${grammaticalCase}`, `class ${tag.classIndex} case ${grammaticalCase}`);
  if (number) names.push(`number ${number}`);
  if (gender) names.push(`number ${number} gender ${gender}`);
  if (isList(grammar.tagset.notation)) names.push(...valueNames(tag).slice(0, MOST_PARTS - names.length - 1));
  if (tag.values.some((value) => value > 0)) names.push(WHOLE_TAG + tag.text);
  return names;
}

/** Tags as the CRF's labels. A label's number is its tag's id. */
export class Labels {
  private readonly labels: (Label | undefined)[] = [];
  /** The number of the first part that is a whole tag. */
  readonly firstWholeTag: number;
  private readonly partNumbers: ReadonlyMap<string, number>;

  /**
   * `parts` names the parts seen in training, commonest first so that their weights lie together, and whole tags last.
   * Parts first seen in continued training follow those, and get only the fine features, as whole tags do.
   */
  constructor(
    readonly grammar: Grammar,
    readonly parts: readonly string[],
  ) {
    this.firstWholeTag = parts.some(isWholeTag) ? parts.findIndex(isWholeTag) : parts.length;
    this.partNumbers = new Map(parts.map((name, index) => [name, index]));
  }

  of(tag: Tag): Label {
    const { labels, grammar } = this;
    while (labels.length <= tag.id) labels.push(undefined);
    return (labels[tag.id] ??= {
      tag,
      classIndex: tag.classIndex,
      parts: partNames(tag, grammar).flatMap((name) => this.partNumbers.get(name) ?? []),
      caseBit: bitFor(grammar.case(tag)),
      numberBit: bitFor(grammar.number(tag)),
      numberGender: grammar.gender(tag) && 4 * grammar.gender(tag) + (grammar.number(tag) % 4),
    });
  }

  /** The label with this tag id. `of` must have made it already. */
  byId(id: number): Label {
    return this.labels[id] as Label;
  }
}
