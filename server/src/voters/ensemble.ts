import type { Constraints, Word } from '../morphology/word';
import type { Scores, Tagger } from '../taggers/tagger';
import type { Ballots, Voter } from './voter';

/** Taggers under a voter, which makes them one tagger. A lone member needs no voter. */
export class Ensemble implements Tagger {
  constructor(
    private readonly members: readonly Tagger[],
    private readonly voter: Voter = ([only]) => only,
  ) {}

  /** [token] what each member gives it. */
  poll(words: readonly Word[], constraints?: Constraints): Ballots[] {
    const scores = this.members.map((member) => member.score(words, constraints));
    return words.map((_, index) => scores.map((member) => member[index]));
  }

  count(ballots: Ballots, word: Word): readonly number[] {
    return word.candidates.length === 1 ? ballots[0] : this.voter(ballots, word);
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    return this.poll(words, constraints).map((ballots, index) => this.count(ballots, words[index]));
  }
}
