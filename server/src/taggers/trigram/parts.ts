import { sum } from '../../base/collections';
import type { Tag, Tagset } from '../../tagset/tagset';

/** Numbers every class and every value of a tagset, from 0 up. */
export class PartNumbers {
  readonly count: number;
  /** [attribute] the number of its first value. */
  private readonly firsts: readonly number[];

  constructor({ definition, attributes }: Tagset) {
    const sizes = attributes.map(({ values }) => values.length);
    this.firsts = sizes.map((_, attribute) => definition.classes.length + sum(sizes.slice(0, attribute)));
    this.count = definition.classes.length + sum(sizes);
  }

  /** The numbers of the tag's class and values. */
  of({ classIndex, values }: Tag): number[] {
    const parts = [classIndex];
    for (let attribute = 0; attribute < values.length; attribute++)
      if (values[attribute] > 0) parts.push(this.firsts[attribute] + values[attribute] - 1);
    return parts;
  }
}
