import { t } from '@vscode/l10n';
import { BoundedMap, getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { combine } from '../base/hash';

const MAGIC = [0x5c, 0x66, 0x73, 0x61];
const CFSA2 = 0xc6;
const NODES_ARE_NUMBERED = 0x0100;
const HEADER_LENGTH = 8;

const TARGET_IS_NEXT = 0x80;
const LAST_ARC = 0x40;
const FINAL = 0x20;
const LABEL_INDEX = 0x1f;

export const NO_SEPARATOR = -1;
/** Nodes this near the root have many arcs, which can only be searched one by one. */
const CROWDED_DEPTH = 4;
const CACHED_STEPS = 2 ** 14;
const CACHED_NODES = 50_000;

/** A callback for each path. `bytes` is reused after it returns, and it must not walk the automaton itself. */
type Visit = (bytes: Buffer, length: number, next: number) => void;

/** A set of byte sequences in Morfologik's CFSA2 format. Arcs and nodes are addresses; node 0 is none. */
export class Automaton {
  private readonly labels: Uint8Array;
  private readonly arcs: Uint8Array;
  private readonly numbered: boolean;
  private readonly root: number;
  private readonly texts = new BoundedMap<number, readonly string[]>(CACHED_NODES);
  /** A cache of recent steps, by their hash: a node, a label and the target. */
  private readonly steps = new Int32Array(3 * CACHED_STEPS);
  private path = Buffer.alloc(1024);

  constructor(bytes: Uint8Array, name: string) {
    if (bytes.length <= HEADER_LENGTH || MAGIC.some((byte, index) => bytes[index] !== byte)) {
      throw new InputError(t('{0} is not a Morfologik dictionary.', name));
    }
    if (bytes[4] !== CFSA2)
      throw new InputError(t('{0} is not in the CFSA2 format: compile it with "--format cfsa2".', name));
    this.numbered = (((bytes[5] << 8) | bytes[6]) & NODES_ARE_NUMBERED) !== 0;
    this.labels = bytes.subarray(HEADER_LENGTH, HEADER_LENGTH + bytes[7]);
    this.arcs = bytes.subarray(HEADER_LENGTH + bytes[7]);
    this.root = this.target(this.firstArc(0));
  }

  /** The node that the first `length` bytes lead to. */
  nodeAfter(bytes: Uint8Array, length: number): number {
    let node = this.root;
    for (let index = 0; index < length && node !== 0; index++)
      node = index < CROWDED_DEPTH ? this.followOften(node, bytes[index]) : this.follow(node, bytes[index]);
    return node;
  }

  /**
   * Calls back with each path from the node up to a separator, and the node after it. A path that ends
   * sooner comes with node 0. The first `fixed` bytes are never separators.
   */
  forEachField(node: number, separator: number, fixed: number, visit: Visit): void {
    if (node !== 0) this.walk(node, 0, separator, fixed, visit);
  }

  /** Each path from the node, as text. Many sequences end alike, so the answers are kept. */
  textsFrom(node: number): readonly string[] {
    return getOrAdd(this.texts, node, () => {
      const texts: string[] = [];
      this.forEachField(node, NO_SEPARATOR, 0, (bytes, length) =>
        texts.push(bytes.toString('utf8', 0, length)),
      );
      return texts;
    });
  }

  private followOften(node: number, label: number): number {
    const { steps } = this;
    const at = 3 * (combine(node, label) % CACHED_STEPS);
    if (steps[at] !== node || steps[at + 1] !== label) {
      steps[at] = node;
      steps[at + 1] = label;
      steps[at + 2] = this.follow(node, label);
    }
    return steps[at + 2];
  }

  private follow(node: number, label: number): number {
    for (let arc = this.firstArc(node); ; arc = this.afterArc(arc)) {
      if (this.label(arc) === label) return this.target(arc);
      if (this.isLast(arc)) return 0;
    }
  }

  private walk(node: number, depth: number, separator: number, fixed: number, visit: Visit): void {
    while (depth >= this.path.length) this.path = Buffer.concat([this.path, this.path]);
    for (let arc = this.firstArc(node); ; arc = this.afterArc(arc)) {
      const label = (this.path[depth] = this.label(arc));
      const target = this.target(arc);
      if (label === separator && depth >= fixed) {
        if (this.arcs[arc] & FINAL) visit(this.path, depth, 0);
        if (target !== 0) visit(this.path, depth, target);
      } else {
        if (this.arcs[arc] & FINAL) visit(this.path, depth + 1, 0);
        if (target !== 0) this.walk(target, depth + 1, separator, fixed, visit);
      }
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
