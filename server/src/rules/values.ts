import { combine, hashText } from '../base/hash';
import type { Bits } from './bits';
import type { RuleSentence } from './sentence';

/** The position `nowhere`. It is so negative that no shift brings it into a sentence. */
export const NOWHERE = -(2 ** 29);

export function isNowhere(position: number): boolean {
  return position < NOWHERE / 2;
}

/** A small set that is refilled without allocating. */
export class Strings {
  readonly items: string[] = [];
  size = 0;

  static of(items: readonly string[]): Strings {
    const strings = new Strings();
    for (const item of new Set(items)) strings.items[strings.size++] = item;
    return strings;
  }

  clear(): this {
    this.size = 0;
    return this;
  }

  has(item: string): boolean {
    for (let index = 0; index < this.size; index++) if (this.items[index] === item) return true;
    return false;
  }

  add(item: string): this {
    if (!this.has(item)) this.items[this.size++] = item;
    return this;
  }

  addAll(other: Strings): this {
    for (let index = 0; index < other.size; index++) this.add(other.items[index]);
    return this;
  }

  countIn(other: Strings): number {
    let count = 0;
    for (let index = 0; index < this.size; index++) if (other.has(this.items[index])) count++;
    return count;
  }
}

/** Evaluates at the token `at`. A set that it returns is reused by the next call. */
export type Run<Value> = (sentence: RuleSentence, at: number) => Value;

export interface Values {
  boolean: boolean;
  /** An index into the sentence, which may lie outside it. */
  position: number;
  symbols: Bits;
  strings: Strings;
}

export type Type = keyof Values;

/** The compiled form of an expression. */
export type Compiled = {
  [T in Type]: {
    readonly type: T;
    readonly run: Run<Values[T]>;
    /** For an accessor, all the symbols that it can return. */
    readonly range?: Bits;
  };
}[Type];

export const TYPE_LETTERS: Readonly<Record<string, Type | undefined>> = {
  b: 'boolean',
  p: 'position',
  t: 'symbols',
  s: 'strings',
};

export function predicate(run: Run<boolean>): Compiled {
  return { type: 'boolean', run };
}

function hashBits(bits: Bits): number {
  let hash = 0;
  for (let word = 0; word < bits.length; word++)
    if (bits[word] !== 0) hash = combine(hash + word, bits[word]);
  return hash;
}

function hashStrings({ items, size }: Strings): number {
  let hash = 0;
  for (let index = 0; index < size; index++) hash = (hash + hashText(items[index])) & 0x3fffffff;
  return hash;
}

/** The value as a 30-bit number that is the same in every run. False, nowhere and empty sets are 0, and true is 1. */
export function asInteger({ type, run }: Compiled): Run<number> {
  if (type === 'boolean') return (sentence, at) => (run(sentence, at) ? 1 : 0);
  if (type === 'symbols') return (sentence, at) => hashBits(run(sentence, at));
  if (type === 'strings') return (sentence, at) => hashStrings(run(sentence, at));
  return (sentence, at) => {
    const position = run(sentence, at);
    return isNowhere(position) ? 0 : combine(1, position - at);
  };
}
