/** [position] which states a path may use, or undefined for all. */
export type Mask = readonly (readonly boolean[] | undefined)[];

const CERTAIN: readonly number[] = [1];

function atLeast(buffer: Float64Array, length: number): Float64Array {
  return buffer.length >= length ? buffer : new Float64Array(2 * length);
}

/** A chain of positions, each with its own states. One lattice is reused for sentence after sentence. */
export class Lattice {
  length = 0;
  /** [position] where its states start in `nodes`; one more entry closes the last. */
  readonly nodeStart: number[] = [];
  /** [position] where the edges into it start in `edges`: a row for each state of the position before. */
  readonly edgeStart: number[] = [];
  /** Positive potentials, which the caller fills in. */
  nodes: Float64Array = new Float64Array(0);
  edges: Float64Array = new Float64Array(0);
  /** The label of each node, for a decoder to find the edges by. */
  labels = new Int32Array(0);

  reset(positions: readonly { readonly size: number }[]): void {
    this.length = positions.length;
    let nodes = 0;
    let edges = 0;
    for (let position = 0; position < positions.length; position++) {
      this.nodeStart[position] = nodes;
      this.edgeStart[position] = edges;
      nodes += positions[position].size;
      if (position > 0) edges += positions[position - 1].size * positions[position].size;
    }
    this.nodeStart[positions.length] = nodes;
    this.edgeStart[positions.length] = edges;
    this.nodes = atLeast(this.nodes, nodes);
    this.edges = atLeast(this.edges, edges);
    if (this.labels.length < nodes) this.labels = new Int32Array(2 * nodes);
  }

  /** [position] its state on the best path (Viterbi). */
  bestPath(mask?: Mask): number[] {
    const { nodes, edges, nodeStart, edgeStart, length } = this;
    const best: number[] = [];
    const from: number[] = [];
    let leader = 0;
    for (let position = 0; position < length; position++) {
      const start = nodeStart[position];
      const size = nodeStart[position + 1] - start;
      const before = position > 0 ? nodeStart[position - 1] : start;
      const scale = position > 0 ? 1 / best[before + leader] : 1;
      leader = 0;
      for (let state = 0; state < size; state++) {
        let top = position > 0 ? 0 : 1;
        let origin = 0;
        for (let previous = 0; previous < start - before; previous++) {
          const score = best[before + previous] * edges[edgeStart[position] + previous * size + state];
          if (score > top) {
            top = score;
            origin = previous;
          }
        }
        best.push(mask?.[position]?.[state] === false ? 0 : top * scale * nodes[start + state]);
        from.push(origin);
        if (best[start + state] > best[start + leader]) leader = state;
      }
    }
    const path = new Array<number>(length);
    for (let position = length - 1; position >= 0; position--) {
      path[position] = leader;
      leader = from[nodeStart[position] + leader];
    }
    return path;
  }
}

/** The forward-backward pass over a lattice. Every array is laid out as the lattice's nodes. */
export class Posterior {
  /** The weight of the paths that reach a state, before its own potential and mask. */
  private inbound: Float64Array = new Float64Array(0);
  /** `inbound` times the state's potential and mask, summing to 1 at each position. */
  private forward: Float64Array = new Float64Array(0);
  /** The weight of the paths that leave a state. */
  private outbound: Float64Array = new Float64Array(0);
  /** `outbound` times the state's potential and mask, summing to 1 at each position. */
  private backward: Float64Array = new Float64Array(0);

  constructor(private readonly lattice: Lattice) {}

  compute(mask?: Mask): void {
    const { edges, nodeStart, edgeStart, length } = this.lattice;
    const total = nodeStart[length];
    const inbound = (this.inbound = atLeast(this.inbound, total));
    const forward = (this.forward = atLeast(this.forward, total));
    const outbound = (this.outbound = atLeast(this.outbound, total));
    const backward = (this.backward = atLeast(this.backward, total));

    for (let position = 0; position < length; position++) {
      const start = nodeStart[position];
      const end = nodeStart[position + 1];
      let edge = edgeStart[position];
      for (let state = start; state < end; state++) inbound[state] = position === 0 ? 1 : 0;
      for (let previous = position > 0 ? nodeStart[position - 1] : start; previous < start; previous++) {
        const weight = forward[previous];
        if (weight === 0) edge += end - start;
        else for (let state = start; state < end; state++) inbound[state] += weight * edges[edge++];
      }
      this.absorb(position, inbound, forward, mask?.[position]);
    }
    for (let position = length - 1; position >= 0; position--) {
      const end = nodeStart[position + 1];
      const last = position === length - 1;
      const afterEnd = last ? end : nodeStart[position + 2];
      let edge = edgeStart[position + 1];
      for (let state = nodeStart[position]; state < end; state++) {
        let weight = last ? 1 : 0;
        for (let next = end; next < afterEnd; next++) weight += backward[next] * edges[edge++];
        outbound[state] = weight;
      }
      this.absorb(position, outbound, backward, mask?.[position]);
    }
  }

  /** [state] its probability under the mask. */
  marginals(position: number): readonly number[] {
    return this.product(position, this.forward, undefined);
  }

  /** [state] its probability under the mask of every position but its own. */
  unmaskedMarginals(position: number): readonly number[] {
    return this.product(position, this.inbound, this.lattice.nodes);
  }

  /** Adds the probability of each edge into the position, times `sign`, to `sums`. */
  addEdgeMarginals(position: number, sign: number, sums: Float64Array): void {
    const { edges, nodeStart, edgeStart } = this.lattice;
    const { inbound, forward, backward } = this;
    const start = nodeStart[position];
    const end = nodeStart[position + 1];
    let total = 0;
    for (let state = start; state < end; state++) total += inbound[state] * backward[state];
    const first = edgeStart[position];
    let edge = 0;
    for (let previous = nodeStart[position - 1]; previous < start; previous++) {
      const weight = (sign * forward[previous]) / total;
      for (let state = start; state < end; state++, edge++)
        sums[edge] += weight * edges[first + edge] * backward[state];
    }
  }

  private absorb(
    position: number,
    message: Float64Array,
    into: Float64Array,
    open: readonly boolean[] | undefined,
  ): void {
    const { nodes, nodeStart } = this.lattice;
    const start = nodeStart[position];
    const end = nodeStart[position + 1];
    let total = 0;
    for (let state = start; state < end; state++) {
      total += into[state] = open && !open[state - start] ? 0 : message[state] * nodes[state];
    }
    for (let state = start; state < end; state++) into[state] /= total;
  }

  private product(position: number, left: Float64Array, nodes: Float64Array | undefined): readonly number[] {
    const { outbound, lattice } = this;
    const start = lattice.nodeStart[position];
    const size = lattice.nodeStart[position + 1] - start;
    if (size === 1) return CERTAIN;
    const result = new Array<number>(size);
    let total = 0;
    for (let index = 0, node = start; index < size; index++, node++)
      total += result[index] = left[node] * outbound[node] * (nodes ? nodes[node] : 1);
    for (let index = 0; index < size; index++) result[index] /= total;
    return result;
  }
}
