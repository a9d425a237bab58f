import { surfaceText } from './multiwords';
import { isDecided, type Edge, type Sentence, type Token } from './token';

/** Paths through a sentence with competing segmentations. Each function takes time linear in its tokens. */

type Step = Pick<Token, 'edge' | 'readings'>;

export function hasEdges(tokens: readonly Pick<Token, 'edge'>[]): boolean {
  return tokens.length > 0 && tokens[0].edge !== undefined;
}

/**
 * Whether two edges span a common stretch of nodes. Edges that do not may still share no path,
 * as *rad* and *m* in *rad|em* and *rade|m*: `rivalsOf` finds those too.
 */
export function compete(a: Edge, b: Edge): boolean {
  return a.from < b.to && b.from < a.to;
}

/** The cheapest paths. Where no edge connects two parts of a lattice they skip a node, as seldom as possible. */
class CheapestPaths {
  /** [token] its edge, with the nodes renumbered consecutively from 0. */
  private readonly edges: Edge[];
  /** [node] the tokens that start there. */
  private readonly leaving: number[][];
  /** [node] the least cost from there to the end. */
  private readonly ahead: number[];
  private readonly skipCost: number;

  /** `costs` is [token]. No cost may be further from 0 than the number of tokens. */
  constructor(
    tokens: readonly Step[],
    private readonly costs: readonly number[],
  ) {
    const written = tokens.flatMap(({ edge }) => edge ?? []);
    const nodes = [...new Set(written.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
    const ranks = new Map(nodes.map((node, rank) => [node, rank]));
    this.edges = written.map(({ from, to }) => ({ from: ranks.get(from) ?? 0, to: ranks.get(to) ?? 0 }));
    this.leaving = nodes.map(() => []);
    this.edges.forEach(({ from }, index) => this.leaving[from].push(index));
    this.skipCost = 2 * (tokens.length + 1) ** 2;

    this.ahead = nodes.map(() => 0);
    for (let node = nodes.length - 2; node >= 0; node--) {
      this.ahead[node] = this.leaving[node].reduce(
        (least, index) => Math.min(least, this.costFrom(index)),
        this.skipCost + this.ahead[node + 1],
      );
    }
  }

  one(): number[] {
    const path: number[] = [];
    for (let node = 0; node < this.leaving.length;) {
      const index = this.bestLeaving(node).at(0);
      if (index !== undefined) path.push(index);
      node = index === undefined ? node + 1 : this.edges[index].to;
    }
    return path;
  }

  /** [token] whether any cheapest path has it. */
  used(): boolean[] {
    const used = this.edges.map(() => false);
    const reached = this.leaving.map((_, node) => node === 0);
    for (let node = 0; node < reached.length - 1; node++) {
      if (!reached[node]) continue;
      if (this.ahead[node] === this.skipCost + this.ahead[node + 1]) reached[node + 1] = true;
      for (const index of this.bestLeaving(node)) used[index] = reached[this.edges[index].to] = true;
    }
    return used;
  }

  private costFrom(index: number): number {
    return this.costs[index] + this.ahead[this.edges[index].to];
  }

  private bestLeaving(node: number): number[] {
    return this.leaving[node].filter((index) => this.costFrom(index) === this.ahead[node]);
  }
}

/** [token] whether it is on a path with as many of the wanted tokens as one path can have. */
function onPathsThrough(tokens: readonly Step[], wanted: readonly boolean[]): boolean[] {
  if (!hasEdges(tokens)) return tokens.map(() => true);
  const costs = wanted.map((isWanted) => (isWanted ? -1 : 0));
  return new CheapestPaths(tokens, costs).used();
}

/**
 * [token] whether no path through the decided tokens can use it.
 * Where choices contradict each other, the paths that keep most of them count, and no decided token is ruled out.
 */
export function ruledOut(tokens: readonly Step[]): boolean[] {
  const decided = tokens.map(isDecided);
  return onPathsThrough(tokens, decided).map((used, index) => !used && !decided[index]);
}

/** The tokens that share no path with this one. */
export function rivalsOf(tokens: readonly Step[], index: number): number[] {
  const wanted = tokens.map((_, other) => other === index);
  const used = onPathsThrough(tokens, wanted);
  return used[index] ? used.flatMap((isUsed, other) => (isUsed ? [] : other)) : [];
}

/** The indices of one path: through the decided tokens, and elsewhere through the fewest tokens. */
export function mainPath(tokens: readonly Step[]): number[] {
  if (!hasEdges(tokens)) return tokens.map((_, index) => index);
  const costs = tokens.map(isDecided).map((decided) => (decided ? -tokens.length : 1));
  return new CheapestPaths(tokens, costs).one();
}

/** Like `mainPath`, but through this token whatever is chosen. */
export function pathThrough(tokens: readonly Step[], index: number): number[] {
  if (!hasEdges(tokens)) return mainPath(tokens);
  const rivals = new Set(rivalsOf(tokens, index));
  const costs = tokens
    .map(isDecided)
    .map((decided, other) => (other === index || (decided && !rivals.has(other)) ? -tokens.length : 1));
  return new CheapestPaths(tokens, costs).one();
}

/** The sentence cut down to its main path, without edges. */
export function onMainPath(sentence: Sentence): Sentence {
  const { tokens } = sentence;
  if (!hasEdges(tokens)) return sentence;
  return { ...sentence, tokens: mainPath(tokens).map((index) => ({ ...tokens[index], edge: undefined })) };
}

/** [token] whether the sentence can be cut in two before it: no earlier edge ends past the start of a later one. */
export function cutPoints(tokens: readonly Pick<Token, 'edge'>[]): boolean[] {
  const lowestFrom = tokens.map(({ edge }) => edge?.from ?? Infinity);
  for (let index = tokens.length - 2; index >= 0; index--)
    lowestFrom[index] = Math.min(lowestFrom[index], lowestFrom[index + 1]);
  let reach = 0;
  return tokens.map(({ edge }, index) => {
    const isCut = reach <= lowestFrom[index];
    reach = Math.max(reach, edge?.to ?? 0);
    return isCut;
  });
}

/** The tokens as text. Where segmentations compete, it follows the main path. */
export function runningText(tokens: readonly Token[]): string {
  return surfaceText(mainPath(tokens).map((index) => tokens[index]));
}

/** The running text of up to `count` tokens on each side of one. The tokens must have no edges. */
export function textAround(
  tokens: readonly Token[],
  at: number,
  count: number,
): Record<'before' | 'after', string> {
  const [before, after] = [tokens.slice(Math.max(0, at - count), at), tokens.slice(at + 1, at + 1 + count)];
  return {
    before: runningText(before) + (before.length > 0 && tokens[at].spaceBefore ? ' ' : ''),
    after: (after.at(0)?.spaceBefore ? ' ' : '') + runningText(after),
  };
}
