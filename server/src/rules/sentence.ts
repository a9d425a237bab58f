import type { ParsedReading } from '../morphology/dictionary';
import type { Tag, Tagset } from '../tagset/tagset';
import { addBits, type Bits } from './bits';
import { Symbols } from './symbols';

export interface RuleReading extends ParsedReading {
  /** The class and values that rules see after `relabel`. They need not make a valid tag. */
  readonly relabelled?: Bits;
}

export interface RuleToken {
  readonly form: string;
  readonly readings: readonly ParsedReading[];
}

/** A sentence as rules and features see it. Narrowing it leaves the tokens that it was built from untouched. */
export class RuleSentence {
  readonly length: number;
  readonly symbols: Symbols;
  readonly forms: readonly string[];
  /** [token] the readings that are left. */
  private readonly readings: (readonly RuleReading[])[];
  /** [token] the classes and values of those readings. */
  private readonly joined: Bits[];
  private readonly alone: RuleReading[] = [];

  constructor(tokens: readonly RuleToken[], tagset: Tagset) {
    this.length = tokens.length;
    this.symbols = Symbols.of(tagset);
    this.forms = tokens.map(({ form }) => form);
    this.readings = tokens.map(({ readings }) => readings);
    this.joined = this.readings.map((readings) => this.join(readings));
  }

  has(position: number): boolean {
    return position >= 0 && position < this.length;
  }

  live(position: number): readonly RuleReading[] {
    return this.readings[position];
  }

  isLive(position: number, tag: Tag): boolean {
    return this.readings[position].some((reading) => reading.tag === tag);
  }

  /** The classes and values of a token's readings. Empty outside the sentence. */
  symbolsAt(position: number): Bits {
    return this.has(position) ? this.joined[position] : this.symbols.none;
  }

  symbolsOf({ tag, relabelled }: RuleReading): Bits {
    return relabelled ?? this.symbols.ofTag(tag);
  }

  replace(position: number, readings: readonly RuleReading[]): void {
    this.readings[position] = readings;
    this.joined[position] = this.join(readings);
  }

  copy(): RuleSentence {
    const { length, forms, readings, joined } = this;
    const parts: object = { length, forms, readings: [...readings], joined: [...joined] };
    return Object.assign(new RuleSentence([], this.symbols.tagset), parts);
  }

  /** Runs a test as if the token had just this reading. */
  testWithOnly(
    position: number,
    reading: RuleReading,
    test: (sentence: RuleSentence, at: number) => boolean,
    at: number,
  ): boolean {
    const readings = this.readings[position];
    const joined = this.joined[position];
    this.alone[0] = reading;
    this.readings[position] = this.alone;
    this.joined[position] = this.symbolsOf(reading);
    const result = test(this, at);
    this.readings[position] = readings;
    this.joined[position] = joined;
    return result;
  }

  private join(readings: readonly RuleReading[]): Bits {
    if (readings.length === 1) return this.symbolsOf(readings[0]);
    const joined = this.symbols.empty();
    for (const reading of readings) addBits(joined, this.symbolsOf(reading));
    return joined;
  }
}
