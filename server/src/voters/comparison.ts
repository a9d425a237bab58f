import { argMax } from '../base/collections';
import { VOTERS } from '.';
import type { MemberScores, VoterChoice, VotedWord, Voter, VoterContext } from './voter';

/** A model's voter beside every other that its tuning table allows, so that reports can compare them. */
export class VoterComparison {
  private voters: readonly { readonly name: string; readonly vote: Voter }[] | undefined;

  constructor(
    private readonly own: { readonly name: string; readonly vote: Voter },
    private readonly context: VoterContext,
  ) {}

  choices(memberScores: MemberScores, word: VotedWord): VoterChoice[] {
    const { own, context } = this;
    this.voters ??= VOTERS.flatMap((kind) => {
      if (kind.name === own.name) return own;
      if (kind.learnsFrom === 'held-out' || (kind.learnsFrom && context.table.forms.length === 0)) return [];
      // Held-out tokens would only calibrate the probabilities, which a choice leaves out.
      return { name: kind.name, vote: kind.load(kind.train([], context), context) };
    });
    return this.voters.map(({ name, vote }) => {
      const { probabilities, unlisted, events = [] } = vote(memberScores, word);
      return { voter: name, tag: unlisted ?? word.candidates[argMax(probabilities)].tag, events };
    });
  }
}
