import { text as textFormat } from '../../corpus/formats/text';
import { spells, writtenTokens } from '../../corpus/multiwords';
import { Aligner } from '../../metrics/alignment';
import type { Answer, Proposal, TestSentence, TestToken } from '../../metrics/answer';
import type { Model } from '../../model/model';
import { segmentText } from '../../model/running-text';
import { answersOf, bareTokens } from '../../training/measure';

/** Text is rebuilt this many sentences at a time, so that memory stays flat. */
export const SENTENCES_IN_TEXT = 500;

/** The answer for a gold token that the model did not find. It has no tag, but it still falls into the categories of its form. */
function missegmented(token: TestToken, model: Model, tokensStarting?: number): Answer {
  const [{ knownTags, proposals }] = answersOf(model, bareTokens([token]), 'forms');
  const withoutTags = (all: readonly Proposal[]): Proposal[] => all.map(({ name }) => ({ name }));
  return {
    missegmented: true,
    tokensStarting,
    unknown: !model.knows(token.form),
    knownTags,
    proposals: proposals && {
      members: withoutTags(proposals.members),
      voters: withoutTags(proposals.voters),
    },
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
    writtenTokens(tokens).flatMap(({ form, words }) => {
      if (spells(words, form))
        return words.map((word) => {
          const { same, starting } = aligner.match(word.form);
          return same?.answer ?? missegmented(word, model, starting);
        });
      // Cutting the text cannot give words that are not in it.
      const { starting } = aligner.match(form);
      return words.map((word, at) => missegmented(word, model, at === 0 ? starting : 0));
    }),
  );
}
