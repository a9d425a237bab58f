import { BUILTIN_TAGSETS } from '../tagset/builtin';
import { intersect, overlap, type Bits } from './bits';
import { Symbols } from './symbols';
import type { FileSyntax } from './syntax';

const CLASS_ACCESSORS = ['class', 'flex', 'pos'];
/** Names that the Polish tagsets use for the same class. The TaKIPI paper writes `pas` for `ppas`. */
const SYNONYMS = [
  ['qub', 'part'],
  ['burk', 'frag'],
  ['pas', 'ppas'],
];

function has(symbols: Symbols, name: string): boolean {
  return symbols.names.includes(name) || symbols.tagset.attributeIndex(name) >= 0;
}

/** What the names in a rule file mean in one tagset. */
export class Names {
  private readonly isPolish: boolean;

  constructor(
    readonly symbols: Symbols,
    private readonly dialect: FileSyntax['dialect'],
  ) {
    this.isPolish = ['subst', 'praet', 'ppas'].every((name) => has(symbols, name));
  }

  /** All the symbols that an accessor of this name can return. */
  accessor(name: string): Bits | undefined {
    const { attributes, classes, tagset } = this.symbols;
    return attributes[tagset.attributeIndex(name)] ?? (CLASS_ACCESSORS.includes(name) ? classes : undefined);
  }

  /** The tagset's own name for a class or a value. */
  own(name: string): string {
    if (!this.isPolish || has(this.symbols, name)) return name;
    return SYNONYMS.find((names) => names.includes(name))?.find((other) => has(this.symbols, other)) ?? name;
  }

  /** An attribute stands for all its values. A name with several meanings takes the one within `expected`. */
  symbol(name: string, expected: Bits | undefined): Bits | undefined {
    const { symbols } = this;
    if (name === 'none' && !has(symbols, name)) return symbols.none;
    const bits = this.inPolish(name, expected) ?? symbols.named(this.own(name));
    if (expected && overlap(bits, expected)) return intersect(bits, bits, expected);
    return (
      symbols.attributes[symbols.tagset.attributeIndex(name)] ?? (overlap(bits, bits) ? bits : undefined)
    );
  }

  /** Whether only another Polish tagset has the name. */
  isForeign(name: string): boolean {
    return this.isPolish && BUILTIN_TAGSETS.some((tagset) => has(Symbols.of(tagset), name));
  }

  /** In IPI PAN `comp` is the comparative degree, which the others call `com`. Their `comp` is a class. */
  private inPolish(name: string, expected: Bits | undefined): Bits | undefined {
    const { symbols } = this;
    if (!this.isPolish) return undefined;
    if (!has(symbols, 'com')) return name === 'com' ? symbols.named('comp') : undefined;
    const isDegree = expected ? expected === this.accessor('deg') : this.dialect === 'joskipi';
    return name === 'comp' && isDegree ? symbols.named('com') : undefined;
  }
}
