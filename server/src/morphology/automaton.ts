import { InputError } from '../base/errors';

const MAGIC = [0x5c, 0x66, 0x73, 0x61];
const CFSA2 = 0xc6;
const NODES_ARE_NUMBERED = 0x0100;
const HEADER_LENGTH = 8;

const TARGET_IS_NEXT = 0x80;
const LAST_ARC = 0x40;
const FINAL = 0x20;
const LABEL_INDEX = 0x1f;

/** A set of byte sequences in Morfologik's CFSA2 format. Arcs and nodes are addresses; node 0 is none. */
export class Automaton {
  private readonly labels: Uint8Array;
  private readonly arcs: Uint8Array;
  private readonly numbered: boolean;
  private readonly root: number;
  private path = Buffer.alloc(1024);

  constructor(bytes: Uint8Array, name: string) {
    if (bytes.length <= HEADER_LENGTH || MAGIC.some((byte, index) => bytes[index] !== byte)) {
      throw new InputError(`${name} is not a Morfologik dictionary.`);
    }
    if (bytes[4] !== CFSA2)
      throw new InputError(`${name} is not in the CFSA2 format: compile it with "--format cfsa2".`);
    this.numbered = (((bytes[5] << 8) | bytes[6]) & NODES_ARE_NUMBERED) !== 0;
    this.labels = bytes.subarray(HEADER_LENGTH, HEADER_LENGTH + bytes[7]);
    this.arcs = bytes.subarray(HEADER_LENGTH + bytes[7]);
    this.root = this.target(this.firstArc(0));
  }

  /** Calls back with each longer sequence that starts with `prefix`. Only the bytes after the prefix are filled in. */
  forEachCompletion(prefix: Uint8Array, visit: (bytes: Buffer, length: number) => void): void {
    let node = this.root;
    for (let index = 0; index < prefix.length && node !== 0; index++) node = this.follow(node, prefix[index]);
    if (node !== 0) this.walk(node, prefix.length, visit);
  }

  private follow(node: number, label: number): number {
    for (let arc = this.firstArc(node); ; arc = this.afterArc(arc)) {
      if (this.label(arc) === label) return this.target(arc);
      if (this.isLast(arc)) return 0;
    }
  }

  private walk(node: number, depth: number, visit: (bytes: Buffer, length: number) => void): void {
    while (depth >= this.path.length) this.path = Buffer.concat([this.path, this.path]);
    for (let arc = this.firstArc(node); ; arc = this.afterArc(arc)) {
      this.path[depth] = this.label(arc);
      if (this.arcs[arc] & FINAL) visit(this.path, depth + 1);
      const target = this.target(arc);
      if (target !== 0) this.walk(target, depth + 1, visit);
      if (this.isLast(arc)) return;
    }
  }

  /** The end of the bytes ends a node too, so that a truncated file cannot hang us. */
  private isLast(arc: number): boolean {
    return arc >= this.arcs.length || (this.arcs[arc] & LAST_ARC) !== 0;
  }

  private firstArc(node: number): number {
    return this.numbered ? this.afterVarint(node) : node;
  }

  private label(arc: number): number {
    const index = this.arcs[arc] & LABEL_INDEX;
    return index > 0 ? this.labels[index] : this.arcs[arc + 1];
  }

  private afterLabel(arc: number): number {
    return arc + (this.arcs[arc] & LABEL_INDEX ? 1 : 2);
  }

  private afterArc(arc: number): number {
    return this.arcs[arc] & TARGET_IS_NEXT ? this.afterLabel(arc) : this.afterVarint(this.afterLabel(arc));
  }

  private afterVarint(address: number): number {
    while (this.arcs[address] & 0x80) address++;
    return address + 1;
  }

  private target(arc: number): number {
    if (this.arcs[arc] & TARGET_IS_NEXT) {
      while (!this.isLast(arc)) arc = this.afterArc(arc);
      return this.afterArc(arc);
    }
    let target = 0;
    for (let address = this.afterLabel(arc), shift = 0; ; address++, shift += 7) {
      target |= (this.arcs[address] & 0x7f) << shift;
      if (!(this.arcs[address] & 0x80)) return target;
    }
  }
}
