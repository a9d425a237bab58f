import { argMax, BoundedMap, getOrAdd, sum } from '../../base/collections';
import { combine, hashText } from '../../base/hash';
import type { Tag } from '../../tagset/tagset';
import { allCases, casesOfForm, hitsOf } from '../tuning-table';
import type { VoteEvent } from '../vote-event';
import type { MemberScores, TuningTable, VotedWord, VoterContext } from '../voter';
import { Combinations, countCombinations, type CombinationData } from './combinations';
import { leaders, type Method } from './method';

/** What a method learns from the tuning table. */
export interface TuningCounts {
  readonly accuracies: readonly number[];
  /** Empty for a lexical method, which counts a form's combinations when it first meets the form. */
  readonly combinations: CombinationData;
}

export interface Result {
  readonly winner: Tag;
  /** Each tag's share of the votes. A negligible one is left out. */
  readonly shares: ReadonlyMap<Tag, number>;
  readonly events: readonly VoteEvent[];
}

/** The votes for a set of proposals, before any tie is broken. */
interface Totals extends Omit<Result, 'winner'> {
  readonly leaders: readonly Tag[];
}

const NEGLIGIBLE_SHARE = 0.001;
const CACHE_SIZE = 50_000;

export function countTuningData(method: Method, table: TuningTable): TuningCounts {
  const cases = method.order > 0 ? allCases(table) : [];
  const tokens = sum(cases.map(({ count }) => count));
  return {
    accuracies: hitsOf(table).map((hits) => (tokens > 0 ? hits / tokens : 1)),
    combinations: countCombinations(method.lexical ? [] : cases, table.members, method),
  };
}

/** Counts the votes for tokens by one method. */
export class VoteCounter {
  /** The tags of the tuning table, and then any others that get proposed. */
  private readonly tags: Tag[];
  private readonly indices: Map<Tag, number>;
  private readonly overall: Combinations;
  private readonly byForm = new BoundedMap<string, Combinations>(CACHE_SIZE);
  private readonly totalsCache = new BoundedMap<string, Totals>(CACHE_SIZE);

  constructor(
    private readonly method: Method,
    private readonly counts: TuningCounts,
    private readonly context: VoterContext,
  ) {
    this.tags = context.table.tags.map((text) => context.tagset.tag(text) as Tag);
    this.indices = new Map(this.tags.map((tag, index) => [tag, index]));
    this.overall = new Combinations(counts.combinations);
  }

  count(memberScores: MemberScores, word: VotedWord): Result {
    const proposals = memberScores.map((scores) => this.indexOf(word.candidates[argMax(scores)].tag));
    const key = this.method.lexical ? `${proposals.join()} ${word.lower}` : proposals.join();
    const totals = getOrAdd(this.totalsCache, key, () => this.totalsOf(proposals, word.lower));
    const winner = this.breakTie(totals.leaders, word.lower);
    const isOutside = !proposals.includes(this.indexOf(winner));
    const events = isOutside ? [...totals.events, 'outsideWon' as const] : totals.events;
    return { winner, shares: totals.shares, events };
  }

  private indexOf(tag: Tag): number {
    return getOrAdd(this.indices, tag, () => this.tags.push(tag) - 1);
  }

  private seenWith(lower: string): Combinations {
    const { method } = this;
    const { table } = this.context;
    if (!method.lexical) return this.overall;
    const count = (): Combinations =>
      new Combinations(countCombinations(casesOfForm(table, lower), table.members, method));
    return getOrAdd(this.byForm, lower, count);
  }

  private totalsOf(proposals: readonly number[], lower: string): Totals {
    const count = this.method.count(proposals, this.seenWith(lower), this.counts.accuracies);
    const { votes } = count;
    const first = leaders(votes);
    const events = new Set(count.events);
    if (first.length > 1) events.add('tie');
    const total = sum([...votes.values()]);
    if (votes.size > new Set(proposals.filter((tag) => votes.has(tag))).size) events.add('outsideProposed');
    const shares = new Map<Tag, number>();
    for (const [tag, given] of votes)
      if (given > NEGLIGIBLE_SHARE * total) shares.set(this.tags[tag], given / total);
    return { leaders: first.map((tag) => this.tags[tag]), shares, events: [...events] };
  }

  /** A random pick that depends only on the seed and the token, so the editor and the command line agree. */
  private breakTie(tags: readonly Tag[], lower: string): Tag {
    if (tags.length === 1) return tags[0];
    const draw = combine(this.context.seed, hashText(lower));
    return tags[argMax(tags.map(({ hash }) => combine(draw, hash)))];
  }
}
