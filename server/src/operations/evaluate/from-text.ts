import type { Answer, Proposal, SentenceAnswers, TestSentence, TestToken } from '../../metrics/answer';
import { alignText } from '../../metrics/text-alignment';
import type { Model } from '../../model/model';
import { segmentText } from '../../model/running-text';
import { answersOf, bareTokens, unbrokenText } from '../../training/measure';

/** Text is rebuilt this many sentences at a time, so that memory stays flat. */
export const SENTENCES_IN_TEXT = 500;

/** The answer for a gold token that the model did not find. It has no tag, but it still falls into the categories of its form. */
function missegmented(token: TestToken, model: Model): Answer {
  const [{ knownTags, proposals }] = answersOf(model, bareTokens([token]), 'forms');
  const withoutTags = (all: readonly Proposal[]): Proposal[] => all.map(({ name }) => ({ name }));
  return {
    missegmented: true,
    unknown: !model.knows(token.form),
    knownTags,
    proposals: proposals && {
      members: withoutTags(proposals.members),
      voters: withoutTags(proposals.voters),
    },
  };
}

/** [sentence] what the model makes of their running text, in which it must find the sentences and words itself. */
export function answersFromText(
  sentences: readonly TestSentence[],
  model: Model,
): Pick<SentenceAnswers, 'answers' | 'found'>[] {
  const gold = sentences.map(({ tokens }) => tokens);
  const tagged = [...segmentText(unbrokenText(gold), model)].map(({ tokens }) =>
    answersOf(model, tokens, 'forms').map((answer, index) => ({ ...tokens[index], answer })),
  );
  return alignText(gold, tagged).map(({ sentence, words }, index) => ({
    found: sentence,
    answers: words.map(({ same, starting }, at) => ({
      ...(same?.answer ?? missegmented(gold[index][at], model)),
      tokensStarting: starting,
    })),
  }));
}
