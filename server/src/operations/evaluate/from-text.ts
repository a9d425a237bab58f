import { text as textFormat } from '../../corpus/formats/text';
import { Aligner } from '../../metrics/alignment';
import type { Answer, Proposal, TestSentence, TestToken } from '../../metrics/answer';
import type { Model } from '../../model/model';
import { segmentText } from '../../model/running-text';
import { answersOf, bareTokens } from '../../training/measure';

/** Text is rebuilt this many sentences at a time, so that memory stays flat. */
export const SENTENCES_IN_TEXT = 500;

/** Nobody has a tag for such a token, but it still falls into the categories of its form. */
function missegmented(token: TestToken, model: Model): Answer {
  const [{ knownTags, poll }] = answersOf(model, bareTokens([token]), 'forms');
  const silent = (proposals: readonly Proposal[]): Proposal[] => proposals.map(({ name }) => ({ name }));
  return {
    missegmented: true,
    unknown: !model.knows(token.form),
    knownTags,
    poll: poll && { members: silent(poll.members), voters: silent(poll.voters) },
  };
}

/** [sentence][token] what the model makes of their running text, in which it must find the tokens itself. */
export function answersFromText(sentences: readonly TestSentence[], model: Model): Answer[][] {
  const writer = textFormat.writer();
  const text = sentences
    .map(({ tokens, startsParagraph }) => writer.sentence({ tokens: bareTokens(tokens), startsParagraph }))
    .join('');
  const aligner = new Aligner<{ readonly form: string; readonly answer: Answer }>();
  for (const { tokens } of segmentText(text, model))
    aligner.add(
      answersOf(model, tokens, 'forms').map((answer, index) => ({ form: tokens[index].form, answer })),
    );
  return sentences.map(({ tokens }) =>
    tokens.map((token) => aligner.match(token.form).same?.answer ?? missegmented(token, model)),
  );
}
