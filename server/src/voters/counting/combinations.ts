import { firstAtLeast } from '../../base/binary-search';
import { addTo, getOrAdd, sum } from '../../base/collections';
import type { TuningCase } from '../tuning-table';

/**
 * A trie whose nodes are combinations such as "member 0 proposed X and member 3 proposed Y", with members in
 * rising order. Each node counts the tags that proved right in the tuning data.
 */
export interface CombinationData {
  readonly members: number;
  /** [node] its last tag * members + its last member. Siblings are sorted by it. */
  readonly labels: Int32Array;
  /** [node] its first child. The next entry is where its children end. */
  readonly children: Int32Array;
  /** [node] its first outcome, in the same way. */
  readonly outcomes: Int32Array;
  /** [outcome] a tag that was right, and how often. */
  readonly tags: Int32Array;
  readonly counts: Int32Array;
}

/** [tag] its votes. */
export type Votes = Map<number, number>;

/** The empty combination, which counts every token. */
export const ANYTHING = 0;
export const UNSEEN = -1;

interface Pending {
  readonly label: number;
  readonly nextMember: number;
  readonly cases: readonly TuningCase[];
}

const tokensIn = (cases: readonly TuningCase[]): number => sum(cases.map(({ count }) => count));

function childrenOf({ nextMember, cases }: Pending, members: number, cutoff: number): Pending[] {
  const groups = new Map<number, TuningCase[]>();
  for (let member = nextMember; member < members; member++)
    for (const one of cases) getOrAdd(groups, one.proposals[member] * members + member, () => []).push(one);
  return [...groups]
    .filter(([, group]) => tokensIn(group) >= cutoff)
    .sort(([a], [b]) => a - b)
    .map(([label, group]) => ({ label, nextMember: (label % members) + 1, cases: group }));
}

/** The combinations of up to `order` members that occur at least `cutoff` times. */
export function countCombinations(
  cases: readonly TuningCase[],
  members: number,
  { order, cutoff = 1 }: { readonly order: number; readonly cutoff?: number },
): CombinationData {
  const [labels, children, outcomes, tags, counts]: number[][] = [[], [], [0], [], []];
  let nodes = 1;
  let level: Pending[] = [{ label: 0, nextMember: 0, cases }];
  for (let depth = 0; level.length > 0; depth++) {
    level = level.flatMap((node) => {
      const right = new Map<number, number>();
      for (const { gold, count } of node.cases) addTo(right, gold, count);
      for (const [tag, count] of right) {
        tags.push(tag);
        counts.push(count);
      }
      outcomes.push(tags.length);
      labels.push(node.label);
      children.push(nodes);
      const below = depth < order ? childrenOf(node, members, cutoff) : [];
      nodes += below.length;
      return below;
    });
  }
  return {
    members,
    labels: Int32Array.from(labels),
    children: Int32Array.from([...children, nodes]),
    outcomes: Int32Array.from(outcomes),
    tags: Int32Array.from(tags),
    counts: Int32Array.from(counts),
  };
}

export interface WeightedCombination {
  readonly node: number;
  readonly weight: number;
}

/** [tag] a scratch array, all 0 between calls. A token takes a thousand additions, too many for a map. */
const sums: number[] = [];

export class Combinations {
  constructor(private readonly data: CombinationData) {}

  /** The combination with one more proposal, by a later member than those in it. */
  with(node: number, member: number, tag: number): number {
    const { labels, children, members } = this.data;
    const label = tag * members + member;
    const found = firstAtLeast(labels, label, children[node], children[node + 1]);
    return found < children[node + 1] && labels[found] === label ? found : UNSEEN;
  }

  /** How many tokens had the combination. */
  total(node: number): number {
    const { outcomes, counts } = this.data;
    let total = 0;
    for (let at = outcomes[node]; at < outcomes[node + 1]; at++) total += counts[at];
    return total;
  }

  /** For how many of them this tag was right. */
  right(node: number, tag: number): number {
    if (node === UNSEEN) return 0;
    const { outcomes, tags, counts } = this.data;
    for (let at = outcomes[node]; at < outcomes[node + 1]; at++) if (tags[at] === tag) return counts[at];
    return 0;
  }

  /** How many tokens the member tagged rightly. */
  hits(member: number): number {
    const { labels, children, members } = this.data;
    let hits = 0;
    for (let node = children[ANYTHING]; node < children[ANYTHING + 1]; node++)
      if (labels[node] % members === member) hits += this.right(node, Math.floor(labels[node] / members));
    return hits;
  }

  /** Shares each combination's weight among the tags, by their probability given that combination. */
  cast(voters: readonly WeightedCombination[]): Votes {
    const { outcomes, tags, counts } = this.data;
    const voted: number[] = [];
    for (const { node, weight } of voters) {
      const each = weight / this.total(node);
      for (let at = outcomes[node]; at < outcomes[node + 1]; at++) {
        while (sums.length <= tags[at]) sums.push(0);
        if (sums[tags[at]] === 0) voted.push(tags[at]);
        sums[tags[at]] += each * counts[at];
      }
    }
    const votes: Votes = new Map();
    for (const tag of voted) {
      votes.set(tag, sums[tag]);
      sums[tag] = 0;
    }
    return votes;
  }
}
