import { argMax, BoundedMap, getOrAdd, sum } from '../../base/collections';
import { combine, hashText } from '../../base/hash';
import type { Tag } from '../../tagset/tagset';
import { allCases, casesOfForm, hitsOf, type TuningTable } from '../tuning-table';
import type { Incident } from '../incident';
import type { Ballots, VotedWord, VoterContext } from '../voter';
import { Combinations, countCombinations, type CombinationData } from './combinations';
import { leaders, type Method } from './method';

/** What a method learns from the tuning table. */
export interface Experience {
  readonly accuracies: readonly number[];
  /** Empty for a lexical method, which counts each form's when it meets the form. */
  readonly combinations: CombinationData;
}

export interface Result {
  readonly winner: Tag;
  /** Each tag's share of the votes. A negligible one is left out. */
  readonly shares: ReadonlyMap<Tag, number>;
  readonly incidents: readonly Incident[];
}

/** All that follows from the proposals, before any lot is drawn. */
interface Standing extends Omit<Result, 'winner'> {
  readonly leaders: readonly Tag[];
}

const NEGLIGIBLE_SHARE = 0.001;
const REMEMBERED = 50_000;

export function experienceOf(method: Method, table: TuningTable): Experience {
  const cases = method.order > 0 ? allCases(table) : [];
  const tokens = sum(cases.map(({ count }) => count));
  return {
    accuracies: hitsOf(table).map((hits) => (tokens > 0 ? hits / tokens : 1)),
    combinations: countCombinations(method.lexical ? [] : cases, table.members, method),
  };
}

/** Runs a method on tokens. */
export class Election {
  /** Those of the tuning table, and then any others that get proposed. */
  private readonly tags: Tag[];
  private readonly indices: Map<Tag, number>;
  private readonly overall: Combinations;
  private readonly byForm = new BoundedMap<string, Combinations>(REMEMBERED);
  private readonly standings = new BoundedMap<string, Standing>(REMEMBERED);

  constructor(
    private readonly method: Method,
    private readonly experience: Experience,
    private readonly context: VoterContext,
  ) {
    this.tags = context.table.tags.map((text) => context.tagset.tag(text) as Tag);
    this.indices = new Map(this.tags.map((tag, index) => [tag, index]));
    this.overall = new Combinations(experience.combinations);
  }

  hold(ballots: Ballots, word: VotedWord): Result {
    const proposals = ballots.map((ballot) => this.indexOf(word.candidates[argMax(ballot)].tag));
    const key = this.method.lexical ? `${proposals.join()} ${word.lower}` : proposals.join();
    const standing = getOrAdd(this.standings, key, () => this.count(proposals, word.lower));
    const winner = this.drawLots(standing.leaders, word.lower);
    const isOutside = !proposals.includes(this.indexOf(winner));
    const incidents = isOutside ? [...standing.incidents, 'outsideWon' as const] : standing.incidents;
    return { winner, shares: standing.shares, incidents };
  }

  private indexOf(tag: Tag): number {
    return getOrAdd(this.indices, tag, () => this.tags.push(tag) - 1);
  }

  private seenWith(lower: string): Combinations {
    if (!this.method.lexical) return this.overall;
    const { table } = this.context;
    return getOrAdd(
      this.byForm,
      lower,
      () => new Combinations(countCombinations(casesOfForm(table, lower), table.members, this.method)),
    );
  }

  private count(proposals: readonly number[], lower: string): Standing {
    const count = this.method.count(proposals, this.seenWith(lower), this.experience.accuracies);
    const { votes } = count;
    const first = leaders(votes);
    const incidents = new Set(count.incidents);
    if (first.length > 1) incidents.add('tie');
    let total = 0;
    votes.forEach((given) => (total += given));
    if (votes.size > new Set(proposals.filter((tag) => votes.has(tag))).size)
      incidents.add('outsideProposed');
    const shares = new Map<Tag, number>();
    votes.forEach(
      (given, tag) => given > NEGLIGIBLE_SHARE * total && shares.set(this.tags[tag], given / total),
    );
    return { leaders: first.map((tag) => this.tags[tag]), shares, incidents: [...incidents] };
  }

  /** The lot depends on the seed and the token alone, so the editor and the command line draw the same. */
  private drawLots(tags: readonly Tag[], lower: string): Tag {
    if (tags.length === 1) return tags[0];
    const draw = combine(this.context.seed, hashText(lower));
    return tags[argMax(tags.map(({ hash }) => combine(draw, hash)))];
  }
}
