import { sum } from '../../base/collections';
import { originalSize, type TagsetSize } from '../../tagset/definition';
import type { Tag, Tagset } from '../../tagset/tagset';

/** Numbers the classes and values of a tagset, from 0 up. Those that it gained after training have no number. */
export class PartNumbers {
  readonly count: number;
  /** [attribute] the number of its first value. */
  private readonly firsts: readonly number[];
  private readonly size: TagsetSize;

  constructor({ definition }: Tagset) {
    this.size = originalSize(definition);
    const { classes, values: sizes } = this.size;
    this.firsts = sizes.map((_, attribute) => classes + sum(sizes.slice(0, attribute)));
    this.count = classes + sum(sizes);
  }

  /** The numbers of the tag's class and values. */
  of({ classIndex, values }: Tag): number[] {
    const { classes, values: sizes } = this.size;
    const parts = classIndex < classes ? [classIndex] : [];
    for (let attribute = 0; attribute < sizes.length; attribute++)
      if (values[attribute] > 0 && values[attribute] <= sizes[attribute])
        parts.push(this.firsts[attribute] + values[attribute] - 1);
    return parts;
  }
}
