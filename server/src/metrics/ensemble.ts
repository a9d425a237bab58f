import { addTo, getOrAdd, sum } from '../base/collections';
import type { VoteEvent } from '../voters/vote-event';
import { isRight, type Proposal, type Proposals } from './answer';
import { CategoryTally } from './categories';
import { Comparison } from './comparison';
import type { Category, EnsembleScore, MemberScore, Share, VotingScheme } from './report';
import { shareOf } from './score';

export interface VotedToken {
  readonly gold: readonly string[];
  readonly categories: readonly Category[];
  readonly proposals: Proposals;
}

const SCHEMES: readonly VotingScheme[] = [
  'allAgreeRight',
  'majorityRight',
  'rightButTied',
  'minorityRight',
  'varyAllWrong',
  'allAgreeWrong',
];

/** The outcome of a plain vote among the members. A majority is more votes than any wrong tag has. */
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
class System {
  readonly tally = new CategoryTally();
  readonly incidents = new Map<VoteEvent, number>();
  /** A comparison with every member, since the best is known only at the end. */
  private readonly comparisons = new Map<System, Comparison>();

  constructor(readonly name: string) {}

  comparedWith(member: System): Comparison {
    return getOrAdd(this.comparisons, member, () => new Comparison());
  }
}

/** Scores an ensemble's members and voters by name, since each fold or theme may keep other members. */
export class EnsembleTally {
  private readonly systems = { members: new Map<string, System>(), voters: new Map<string, System>() };
  private readonly schemes = new Map<VotingScheme, number>();

  /** Takes the scored tokens of one sentence. */
  add(tokens: readonly VotedToken[], fold: number): void {
    const [members, voters] = [this.score('members', tokens), this.score('voters', tokens)];
    const categories = tokens.map((token) => token.categories);
    for (const { system, rights } of [...members, ...voters]) {
      system.tally.add(categories, rights, fold);
      for (const member of members)
        if (member.system !== system) system.comparedWith(member.system).add(rights, member.rights);
    }
    for (const { proposals, gold } of tokens) addTo(this.schemes, schemeOf(proposals.members, gold));
  }

  /** Undefined if no ensemble answered. */
  report(measurable: readonly Category[], voterInUse: string | undefined): EnsembleScore | undefined {
    const members = [...this.systems.members.values()];
    const [best] = members
      .map((member) => ({ member, score: member.tally.score('all') }))
      .sort((a, b) => b.score.total - a.score.total || (b.score.value ?? 0) - (a.score.value ?? 0))
      .map(({ member }) => member);
    if (!best) return undefined;
    const scoreOf = (system: System): MemberScore => ({
      name: system.name,
      categories: system.tally.breakdown(measurable),
      significance: system.comparedWith(best).significance(best.name),
    });
    const share = (...schemes: VotingScheme[]): Share =>
      shareOf(sum(schemes.map((scheme) => this.schemes.get(scheme) ?? 0)), sum([...this.schemes.values()]));
    return {
      members: members.map(scoreOf),
      bestMember: best.name,
      voters: [...this.systems.voters.values()].map((voter) => ({
        ...scoreOf(voter),
        inUse: voter.name === voterInUse,
        errorReduction: voter.comparedWith(best).errorReduction,
        incidents: Object.fromEntries(voter.incidents),
      })),
      theoreticalLimit: share('allAgreeRight', 'majorityRight', 'rightButTied', 'minorityRight'),
      complementarity: members.map((b) => members.map((a) => b.comparedWith(a).complementarity)),
      schemes: Object.fromEntries(
        SCHEMES.map((scheme) => [scheme, share(scheme)]),
      ) as EnsembleScore['schemes'],
    };
  }

  private score(
    side: keyof Proposals,
    tokens: readonly VotedToken[],
  ): { system: System; rights: boolean[] }[] {
    return tokens[0].proposals[side].map(({ name }, index) => {
      const system = getOrAdd(this.systems[side], name, () => new System(name));
      const rights = tokens.map(({ proposals, gold }) => {
        const { tag, incidents } = proposals[side][index];
        if (incidents) for (const incident of incidents) addTo(system.incidents, incident);
        return isRight(tag, gold);
      });
      return { system, rights };
    });
  }
}
