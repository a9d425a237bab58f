import type { ParsedReading } from '../morphology/dictionary';
import type { Tag, Tagset } from '../tagset/tagset';
import { addBits, Symbols, type Bits } from './symbols';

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
  private readonly readings: (readonly ParsedReading[])[];
  /** [token] the classes and values of those readings. */
  private readonly joined: Bits[];
  private readonly alone: ParsedReading[] = [];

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

  live(position: number): readonly ParsedReading[] {
    return this.readings[position];
  }

  isLive(position: number, tag: Tag): boolean {
    return this.readings[position].some((reading) => reading.tag === tag);
  }

  /** The classes and values of a token's readings. Empty outside the sentence. */
  symbolsAt(position: number): Bits {
    return this.has(position) ? this.joined[position] : this.symbols.none;
  }

  /** Keeps the readings that pass, unless none does. Returns whether any was dropped. */
  narrow(position: number, keep: (reading: ParsedReading) => boolean): boolean {
    const before = this.readings[position];
    const kept = before.filter(keep);
    if (kept.length === 0 || kept.length === before.length) return false;
    this.readings[position] = kept;
    this.joined[position] = this.join(kept);
    return true;
  }

  /** Runs a test as if the token had just this reading. */
  testWithOnly(
    position: number,
    reading: ParsedReading,
    test: (sentence: RuleSentence, at: number) => boolean,
    at: number,
  ): boolean {
    const readings = this.readings[position];
    const joined = this.joined[position];
    this.alone[0] = reading;
    this.readings[position] = this.alone;
    this.joined[position] = this.symbols.ofTag(reading.tag);
    const result = test(this, at);
    this.readings[position] = readings;
    this.joined[position] = joined;
    return result;
  }

  private join(readings: readonly ParsedReading[]): Bits {
    if (readings.length === 1) return this.symbols.ofTag(readings[0].tag);
    const joined = this.symbols.empty();
    for (const { tag } of readings) addBits(joined, this.symbols.ofTag(tag));
    return joined;
  }
}
