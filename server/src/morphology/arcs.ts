import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';

/** How a file of Morfologik lays out its automaton. Arcs and nodes are addresses; node 0 is none. */
export interface Arcs {
  /** All addresses are below this. */
  readonly size: number;
  root(): number;
  /** A node is a run of arcs. */
  first(node: number): number;
  /** The address at which the arc ends. */
  after(arc: number): number;
  /** The end of the bytes ends a node too, so that a truncated file cannot hang us. */
  isLast(arc: number): boolean;
  /** Whether a stored sequence ends with this arc. */
  isFinal(arc: number): boolean;
  label(arc: number): number;
  target(arc: number): number;
}

const MAGIC = '\\fsa';
/** The magic, a version, and three bytes that each version uses in its own way. */
const HEADER_LENGTH = 8;

const CFSA2 = {
  version: 0xc6,
  numbered: 0x0100,
  targetIsNext: 0x80,
  last: 0x40,
  final: 0x20,
  labelIndex: 0x1f,
};
const LONGEST_VARINT = 5;

/** An arc is a byte of flags, the label unless a table has it, and the target as a varint. */
class Cfsa2Arcs implements Arcs {
  readonly size: number;
  private readonly labels: Uint8Array;
  private readonly bytes: Uint8Array;
  private readonly numbered: boolean;

  constructor(file: Uint8Array) {
    this.numbered = (((file[5] << 8) | file[6]) & CFSA2.numbered) !== 0;
    this.labels = file.subarray(HEADER_LENGTH, HEADER_LENGTH + file[7]);
    this.bytes = file.subarray(HEADER_LENGTH + file[7]);
    this.size = this.bytes.length;
  }

  root(): number {
    return this.target(this.first(0));
  }

  first(node: number): number {
    return this.numbered ? this.afterVarint(node) : node;
  }

  after(arc: number): number {
    return this.bytes[arc] & CFSA2.targetIsNext
      ? this.afterLabel(arc)
      : this.afterVarint(this.afterLabel(arc));
  }

  isLast(arc: number): boolean {
    return arc >= this.size || (this.bytes[arc] & CFSA2.last) !== 0;
  }

  isFinal(arc: number): boolean {
    return (this.bytes[arc] & CFSA2.final) !== 0;
  }

  label(arc: number): number {
    const index = this.bytes[arc] & CFSA2.labelIndex;
    return index > 0 ? this.labels[index] : this.bytes[arc + 1];
  }

  target(arc: number): number {
    if (this.bytes[arc] & CFSA2.targetIsNext) {
      while (!this.isLast(arc)) arc = this.after(arc);
      return this.after(arc);
    }
    let target = 0;
    for (let address = this.afterLabel(arc), shift = 0; ; address++, shift += 7) {
      target |= (this.bytes[address] & 0x7f) << shift;
      if (!(this.bytes[address] & 0x80)) return target;
    }
  }

  private afterLabel(arc: number): number {
    return arc + (this.bytes[arc] & CFSA2.labelIndex ? 1 : 2);
  }

  /** A varint that is too long runs past the end, where the automaton's check finds it. */
  private afterVarint(start: number): number {
    for (let address = start; address < start + LONGEST_VARINT; address++)
      if (!(this.bytes[address] & 0x80)) return address + 1;
    return this.size + 1;
  }
}

const FSA5 = { version: 5, final: 1, last: 2, targetIsNext: 4, flagBits: 3 };

/** An arc is its label, then a little-endian number: the target, above three bits of flags. */
class Fsa5Arcs implements Arcs {
  readonly size: number;
  private readonly bytes: Uint8Array;
  /** A numbered automaton starts each node with a count of this many bytes. */
  private readonly countLength: number;
  private readonly targetLength: number;

  constructor(file: Uint8Array) {
    this.countLength = file[7] >> 4;
    this.targetLength = file[7] & 0x0f;
    this.bytes = file.subarray(HEADER_LENGTH);
    this.size = this.bytes.length;
  }

  /** Node 0 has one unused arc, and the one arc of the next node leads to the root. */
  root(): number {
    return this.target(this.first(this.after(this.first(0))));
  }

  first(node: number): number {
    return node + this.countLength;
  }

  after(arc: number): number {
    return arc + 1 + (this.bytes[arc + 1] & FSA5.targetIsNext ? 1 : this.targetLength);
  }

  isLast(arc: number): boolean {
    return arc >= this.size || (this.bytes[arc + 1] & FSA5.last) !== 0;
  }

  isFinal(arc: number): boolean {
    return (this.bytes[arc + 1] & FSA5.final) !== 0;
  }

  label(arc: number): number {
    return this.bytes[arc];
  }

  target(arc: number): number {
    if (this.bytes[arc + 1] & FSA5.targetIsNext) return this.after(arc);
    let field = 0;
    for (let at = arc + this.targetLength; at > arc; at--) field = 256 * field + this.bytes[at];
    return Math.floor(field / (1 << FSA5.flagBits));
  }
}

export function startsLikeAutomaton(file: Uint8Array): boolean {
  return String.fromCharCode(...file.subarray(0, MAGIC.length)) === MAGIC;
}

export function arcsOf(file: Uint8Array, name: string): Arcs {
  if (file.length <= HEADER_LENGTH || !startsLikeAutomaton(file))
    throw new InputError(t('{0} is not a Morfologik dictionary.', name));
  const version = file[MAGIC.length];
  if (version === CFSA2.version) return new Cfsa2Arcs(file);
  if (version === FSA5.version) return new Fsa5Arcs(file);
  throw new InputError(
    t('{0} is in neither the FSA5 nor the CFSA2 format. Compile it again, as one of them.', name),
  );
}
