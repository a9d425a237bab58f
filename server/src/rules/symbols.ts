import { getOrAdd } from '../base/collections';
import type { Tag, Tagset } from '../tagset/tagset';
import { type Bits } from './bits';

/** Bits per word. With 30, the engine keeps every word as a small integer. */
const WORD = 30;

const byTagset = new WeakMap<Tagset, Symbols>();

/** The numbering of a tagset's classes and values. It follows the definition, and so is the same in every run. */
export class Symbols {
  /** [bit] the name of its class or value. */
  readonly names: readonly string[];
  readonly classes: Bits;
  /** [attribute] all its values. */
  readonly attributes: readonly Bits[];
  readonly none: Bits;
  /** [attribute] the bit of its first value. */
  private readonly firsts: number[] = [];
  private readonly byTagId: (Bits | undefined)[] = [];

  static of(tagset: Tagset): Symbols {
    return getOrAdd(byTagset, tagset, () => new Symbols(tagset));
  }

  private constructor(readonly tagset: Tagset) {
    const { classes, attributes } = tagset.definition;
    const names = classes.map(({ name }) => name);
    for (const { values } of attributes) {
      this.firsts.push(names.length);
      names.push(...values.map(({ name }) => name));
    }
    this.names = names;
    this.none = [];
    while (this.none.length * WORD < names.length) this.none.push(0);
    this.classes = this.setOf(classes.map((_, index) => index));
    this.attributes = attributes.map(({ values }, at) =>
      this.setOf(values.map((_, index) => this.firsts[at] + index)),
    );
  }

  empty(): Bits {
    return this.none.slice();
  }

  ofTag(tag: Tag): Bits {
    return this.byTagId[tag.id] ?? this.addTag(tag);
  }

  /** Every class and value with this name. */
  named(name: string): Bits {
    return this.setOf(this.names.flatMap((known, bit) => (known === name ? bit : [])));
  }

  private addTag(tag: Tag): Bits {
    const values = this.firsts.flatMap((first, at) => (tag.values[at] > 0 ? first + tag.values[at] - 1 : []));
    while (this.byTagId.length <= tag.id) this.byTagId.push(undefined);
    return (this.byTagId[tag.id] = this.setOf([tag.classIndex, ...values]));
  }

  private setOf(bits: readonly number[]): Bits {
    const set = this.empty();
    for (const bit of bits) set[Math.floor(bit / WORD)] |= 1 << (bit % WORD);
    return set;
  }
}
