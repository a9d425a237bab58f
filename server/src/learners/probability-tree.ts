import { addTo } from '../base/collections';

/** Facts and outcomes are small whole numbers. */
export interface TreeExample {
  /** The questions to which the answer is yes, each once. */
  readonly facts: readonly number[];
  readonly outcome: number;
}

export interface TreeData {
  /** [node] its question, or `LEAF`. The root is first, and the node for yes follows its parent. */
  readonly questions: readonly number[];
  /** [node] the node for no. */
  readonly otherwise: readonly number[];
  /** For each node in turn: each outcome that reached it, and how often. */
  readonly counts: Int32Array;
  /** [node] where its counts start; one more entry closes the last. */
  readonly starts: readonly number[];
}

const LEAF = -1;
/** Gains this close are equal, and the question with the lower number wins. */
const ROUNDING = 1e-6;
/** The weight of the parent's distribution for each distinct outcome at a node (Witten-Bell). */
const PARENT_WEIGHT = 2;
/** The root's share in every leaf. Smoothing alone leaves almost none at the end of a long branch. */
const ROOT_SHARE = 0.02;

const weighted = (count: number): number => (count > 1 ? count * Math.log2(count) : 0);

/** The entropy in bits of a split of `whole` examples into `part` and the rest, times `whole`. */
function splitInformation(part: number, whole: number): number {
  return weighted(whole) - weighted(part) - weighted(whole - part);
}

/** The question with the largest weighted information gain, if that is enough. Equal outcomes must lie together. */
function bestQuestion(examples: readonly TreeExample[], questionCount: number, leastGain: number): number {
  const totals = new Int32Array(questionCount);
  const inOutcome = new Int32Array(questionCount);
  /** [question] the information in its answers that the outcome does not explain. */
  const noise = new Float64Array(questionCount);
  for (let start = 0, end = 0; start < examples.length; start = end) {
    const met: number[] = [];
    for (; end < examples.length && examples[end].outcome === examples[start].outcome; end++)
      for (const fact of examples[end].facts) if (inOutcome[fact]++ === 0) met.push(fact);
    for (const fact of met) {
      noise[fact] += splitInformation(inOutcome[fact], end - start);
      totals[fact] += inOutcome[fact];
      inOutcome[fact] = 0;
    }
  }
  let best = LEAF;
  let bestGain = leastGain;
  for (let question = 0; question < questionCount; question++) {
    if (totals[question] === 0) continue;
    const gain = splitInformation(totals[question], examples.length) - noise[question];
    if (gain > bestGain + ROUNDING) [best, bestGain] = [question, gain];
  }
  return best;
}

/** ID3 with yes-or-no questions. A node is split only if its size times the gain, in bits, is above `leastGain`. */
export function growTree(examples: readonly TreeExample[], leastGain: number): TreeData {
  const questionCount = 1 + examples.reduce((most, { facts }) => Math.max(most, ...facts), 0);
  const questions: number[] = [];
  const otherwise: number[] = [];
  const counts: number[] = [];
  const starts = [0];
  const pending: { members: readonly TreeExample[]; isNoOf?: number }[] = [
    { members: examples.toSorted((a, b) => a.outcome - b.outcome) },
  ];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { members, isNoOf } = task;
    const node = questions.length;
    if (isNoOf !== undefined) otherwise[isNoOf] = node;
    const frequencies = new Map<number, number>();
    for (const { outcome } of members) addTo(frequencies, outcome);
    for (const [outcome, count] of frequencies) counts.push(outcome, count);
    starts.push(counts.length);

    const question = bestQuestion(members, questionCount, leastGain);
    questions.push(question);
    otherwise.push(LEAF);
    if (question === LEAF) continue;
    const yes: TreeExample[] = [];
    const no: TreeExample[] = [];
    for (const member of members) (member.facts.includes(question) ? yes : no).push(member);
    pending.push({ members: no, isNoOf: node }, { members: yes });
  }
  return { questions, otherwise, counts: Int32Array.from(counts), starts };
}

/** A decision tree whose leaves hold distributions, each smoothed with those above it. */
export class ProbabilityTree {
  /** [node][outcome], made on first use. */
  private readonly smoothed: (Float32Array | undefined)[];
  private readonly root: Float32Array;

  constructor(
    private readonly data: TreeData,
    outcomes: number,
  ) {
    this.smoothed = data.questions.map(() => undefined);
    this.root = this.smoothed[0] = this.smooth(0, new Float32Array(outcomes).fill(1 / outcomes));
  }

  leafFor(facts: readonly number[]): number {
    const { questions, otherwise } = this.data;
    let node = 0;
    while (questions[node] !== LEAF) {
      const parent = this.smoothed[node] as Float32Array;
      node = facts.includes(questions[node]) ? node + 1 : otherwise[node];
      this.smoothed[node] ??= this.smooth(node, parent);
    }
    return node;
  }

  /** The probability of each of the outcomes, at a leaf that `leafFor` gave. */
  probabilities(leaf: number, outcomes: readonly number[]): number[] {
    const own = this.smoothed[leaf] as Float32Array;
    return outcomes.map((outcome) => (1 - ROOT_SHARE) * own[outcome] + ROOT_SHARE * this.root[outcome]);
  }

  private smooth(node: number, parent: Float32Array): Float32Array {
    const { counts, starts } = this.data;
    const [from, to] = [starts[node], starts[node + 1]];
    const spare = PARENT_WEIGHT * Math.max((to - from) / 2, 1);
    let total = spare;
    for (let at = from; at < to; at += 2) total += counts[at + 1];
    const result = new Float32Array(parent.length);
    for (let outcome = 0; outcome < result.length; outcome++)
      result[outcome] = (parent[outcome] * spare) / total;
    for (let at = from; at < to; at += 2) result[counts[at]] += counts[at + 1] / total;
    return result;
  }
}
