import { normalised } from '../base/collections';
import type { Constraints, Word } from '../morphology/word';
import type { Scores, Tagger } from '../taggers/tagger';
import type { MemberScores, Voter } from './voter';

/** The voter of a model with one tagger, whose scores pass through. */
export const SINGLE_MEMBER: Voter = ([probabilities]) => ({ probabilities });

/** Taggers under a voter, which makes them one tagger. */
export class Ensemble implements Tagger {
  constructor(
    private readonly members: readonly Tagger[],
    readonly vote: Voter,
  ) {}

  /** [token] the scores that `ask` gets from each member. */
  scoreMembers(words: readonly Word[], ask: (member: Tagger) => Scores): MemberScores[] {
    const scores = this.members.map(ask);
    return words.map((_, index) => scores.map((member) => member[index]));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const byToken = this.scoreMembers(words, (member) => member.score(words, constraints));
    return byToken.map((memberScores, index) => {
      const { probabilities, unlisted } = this.vote(memberScores, words[index]);
      return unlisted ? normalised(probabilities.slice(0, -1)) : probabilities;
    });
  }
}
