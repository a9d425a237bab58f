import { BoundedMap, getOrAdd } from '../base/collections';
import { combine } from '../base/hash';
import { arcsOf, type Arcs } from './arcs';

export const NO_SEPARATOR = -1;
/** Nodes this near the root have many arcs, which can only be searched one by one. */
const CROWDED_DEPTH = 4;
const CACHED_STEPS = 2 ** 14;
const CACHED_NODES = 50_000;

/** A callback for each path. `bytes` is reused after it returns, and it must not walk the automaton itself. */
type Visit = (bytes: Buffer, length: number, next: number) => void;

/** A set of byte sequences in one of Morfologik's formats. Node 0 is none. A user's file needs `checkAutomaton`. */
export class Automaton {
  readonly arcs: Arcs;
  private readonly root: number;
  private readonly texts = new BoundedMap<number, readonly string[]>(CACHED_NODES);
  /** A cache of recent steps, by their hash: a node, a label and the target. */
  private readonly steps = new Int32Array(3 * CACHED_STEPS);
  private path = Buffer.alloc(1024);

  constructor(bytes: Uint8Array, name: string) {
    this.arcs = arcsOf(bytes, name);
    this.root = this.arcs.root();
  }

  /** The node that the first `length` bytes lead to, from the root or from another node. */
  nodeAfter(bytes: Uint8Array, length: number, from = this.root): number {
    let node = from;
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

  /** The first stored sequences, up to this many. */
  firstSequences(most: number): Buffer[] {
    const { arcs } = this;
    const sequences: Buffer[] = [];
    const path: number[] = [];
    const descend = (node: number): void => {
      for (let arc = arcs.first(node); sequences.length < most; arc = arcs.after(arc)) {
        path.push(arcs.label(arc));
        if (arcs.isFinal(arc)) sequences.push(Buffer.from(path));
        if (arcs.target(arc) !== 0) descend(arcs.target(arc));
        path.pop();
        if (arcs.isLast(arc)) return;
      }
    };
    descend(this.root);
    return sequences;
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
    const { arcs } = this;
    for (let arc = arcs.first(node); ; arc = arcs.after(arc)) {
      if (arcs.label(arc) === label) return arcs.target(arc);
      if (arcs.isLast(arc)) return 0;
    }
  }

  private walk(node: number, depth: number, separator: number, fixed: number, visit: Visit): void {
    const { arcs } = this;
    while (depth >= this.path.length) this.path = Buffer.concat([this.path, this.path]);
    for (let arc = arcs.first(node); ; arc = arcs.after(arc)) {
      const label = (this.path[depth] = arcs.label(arc));
      const target = arcs.target(arc);
      if (label === separator && depth >= fixed) {
        if (arcs.isFinal(arc)) visit(this.path, depth, 0);
        if (target !== 0) visit(this.path, depth, target);
      } else {
        if (arcs.isFinal(arc)) visit(this.path, depth + 1, 0);
        if (target !== 0) this.walk(target, depth + 1, separator, fixed, visit);
      }
      if (arcs.isLast(arc)) return;
    }
  }
}
