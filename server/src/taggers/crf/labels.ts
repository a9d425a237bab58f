import type { Transitions } from '../../learners/crf/chain';
import { combine } from '../../base/hash';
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

const WHOLE_TAG = 'tag ';

export function isWholeTag(part: string): boolean {
  return part.startsWith(WHOLE_TAG);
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
  if (tag.values.some((value) => value > 0)) names.push(WHOLE_TAG + tag.text);
  return names;
}

/** 0 when either lacks the value, 1 when they agree, 2 when they differ. */
function comparison(first: number, second: number): number {
  return first === 0 || second === 0 ? 0 : first === second ? 1 : 2;
}

/** Tags as the CRF's labels. A label's number is its tag's id. */
export class Labels {
  private readonly labels: (Label | undefined)[] = [];
  readonly firstWholeTag: number;
  private readonly partNumbers: ReadonlyMap<string, number>;

  /**
   * `parts` are the names of those seen in training, whole tags last, and else commonest first: their weights lie together.
   * Those that continued training met come after them all, and are weighed as whole tags are.
   */
  constructor(
    private readonly grammar: Grammar,
    parts: readonly string[],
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

  /** A label that `of` has made. */
  numbered(id: number): Label {
    return this.labels[id] as Label;
  }

  readonly transitions: Transitions = (previous, label) => {
    const { grammar } = this;
    const { tag: left } = this.numbered(previous);
    const { tag: right } = this.numbered(label);
    const classes = combine(left.classIndex, right.classIndex);
    const cases = combine(grammar.case(left), grammar.case(right));
    const sameCase = comparison(grammar.case(left), grammar.case(right));
    const sameNumber = comparison(grammar.number(left), grammar.number(right));
    const sameGender = comparison(grammar.gender(left), grammar.gender(right));
    const agreement = 9 * sameCase + 3 * sameNumber + sameGender;
    const features = [
      combine(left.hash, right.hash),
      classes,
      cases,
      combine(classes, cases),
      combine(left.hash, right.classIndex),
      combine(left.classIndex, right.hash),
      agreement,
      combine(classes, agreement),
      combine(classes, sameCase),
      combine(classes, 3 * sameNumber + sameGender),
      combine(combine(classes, cases), agreement),
    ];
    for (let at = 0; at < features.length; at++) features[at] = combine(1000 + at, features[at]);
    return features;
  };
}
