import { addTo, getOrAdd, sum } from '../base/collections';
import type { VoteEvent } from '../voters/vote-event';
import { isRight, type Poll, type Proposal } from './answer';
import { CategoryTally } from './categories';
import { Comparison } from './comparison';
import type { Category, EnsembleScore, MemberScore, Share, VotingScheme } from './report';
import { shareOf } from './score';

export interface PolledToken {
  readonly gold: readonly string[];
  readonly categories: readonly Category[];
  readonly poll: Poll;
}

const SCHEMES: readonly VotingScheme[] = [
  'allAgreeRight',
  'majorityRight',
  'rightButTied',
  'minorityRight',
  'varyAllWrong',
  'allAgreeWrong',
];

/** How a plain vote among the members stands. A majority is more votes than any wrong tag has. */
function schemeOf(members: readonly Proposal[], gold: readonly string[]): VotingScheme {
  const votes = new Map<string | undefined, number>();
  for (const { tag } of members) addTo(votes, tag);
  let [right, wrong] = [0, 0];
  for (const [tag, count] of votes) {
    if (isRight(tag, gold)) right = Math.max(right, count);
    else wrong = Math.max(wrong, count);
  }
  if (votes.size === 1) return right > 0 ? 'allAgreeRight' : 'allAgreeWrong';
  if (right === 0) return 'varyAllWrong';
  if (right === wrong) return 'rightButTied';
  return right > wrong ? 'majorityRight' : 'minorityRight';
}

/** A member or a voter. */
class Entrant {
  readonly tally = new CategoryTally();
  readonly incidents = new Map<VoteEvent, number>();
  /** With every member, since the best is known only at the end. */
  private readonly comparisons = new Map<Entrant, Comparison>();

  constructor(readonly name: string) {}

  beside(member: Entrant): Comparison {
    return getOrAdd(this.comparisons, member, () => new Comparison());
  }
}

/** Members go by name: where only the best are kept, each fold or theme may have others. */
export class EnsembleTally {
  private readonly entrants = { members: new Map<string, Entrant>(), voters: new Map<string, Entrant>() };
  private readonly schemes = new Map<VotingScheme, number>();

  /** Takes the scored tokens of one sentence. */
  add(tokens: readonly PolledToken[], fold: number): void {
    const [members, voters] = [this.enter('members', tokens), this.enter('voters', tokens)];
    const categories = tokens.map((token) => token.categories);
    for (const { entrant, rights } of [...members, ...voters]) {
      entrant.tally.add(categories, rights, fold);
      for (const member of members)
        if (member.entrant !== entrant) entrant.beside(member.entrant).add(rights, member.rights);
    }
    for (const { poll, gold } of tokens) addTo(this.schemes, schemeOf(poll.members, gold));
  }

  /** Undefined if no ensemble answered. */
  report(told: readonly Category[], voterInUse: string | undefined): EnsembleScore | undefined {
    const members = [...this.entrants.members.values()];
    const [best] = members
      .map((member) => ({ member, score: member.tally.score('all') }))
      .sort((a, b) => b.score.total - a.score.total || (b.score.value ?? 0) - (a.score.value ?? 0))
      .map(({ member }) => member);
    if (!best) return undefined;
    const scoreOf = (entrant: Entrant): MemberScore => ({
      name: entrant.name,
      categories: entrant.tally.breakdown(told),
      significance: entrant.beside(best).significance(best.name),
    });
    const share = (...schemes: VotingScheme[]): Share =>
      shareOf(sum(schemes.map((scheme) => this.schemes.get(scheme) ?? 0)), sum([...this.schemes.values()]));
    return {
      members: members.map(scoreOf),
      bestMember: best.name,
      voters: [...this.entrants.voters.values()].map((voter) => ({
        ...scoreOf(voter),
        inUse: voter.name === voterInUse,
        errorReduction: voter.beside(best).errorReduction,
        incidents: Object.fromEntries(voter.incidents),
      })),
      theoreticalLimit: share('allAgreeRight', 'majorityRight', 'rightButTied', 'minorityRight'),
      complementarity: members.map((b) => members.map((a) => b.beside(a).complementarity)),
      schemes: Object.fromEntries(
        SCHEMES.map((scheme) => [scheme, share(scheme)]),
      ) as EnsembleScore['schemes'],
    };
  }

  private enter(side: keyof Poll, tokens: readonly PolledToken[]): { entrant: Entrant; rights: boolean[] }[] {
    return tokens[0].poll[side].map(({ name }, seat) => {
      const entrant = getOrAdd(this.entrants[side], name, () => new Entrant(name));
      const rights = tokens.map(({ poll, gold }) => {
        const { tag, incidents } = poll[side][seat];
        if (incidents) for (const incident of incidents) addTo(entrant.incidents, incident);
        return isRight(tag, gold);
      });
      return { entrant, rights };
    });
  }
}
