import { text as textFormat } from '../corpus/formats/text';
import type { Reading, Sentence, Token } from '../corpus/token';
import type { AccuracyTally } from '../evaluation/accuracy';
import { Aligner } from '../evaluation/alignment';
import type { Judgement, JudgingMode } from '../model/judgement';
import { answerOf } from '../model/measure';
import type { Model } from '../model/model';
import { segmentText } from './analyse-text';

export function goldOf({ readings }: Token): Reading[] {
  return readings.filter(({ chosen }) => chosen);
}

/** Scores the model on the gold tokens of a sentence. */
export function scoreTokens(
  tokens: readonly Token[],
  model: Model,
  mode: JudgingMode,
  tally: AccuracyTally,
): void {
  for (const [index, judgement] of model.judge(tokens, mode).entries())
    tally.add(goldOf(tokens[index]), answerOf(judgement));
}

/** Scores it on their running text, in which it must find the sentences and tokens itself. */
export function scoreText(sentences: readonly Sentence[], model: Model, tally: AccuracyTally): void {
  const writer = textFormat.writer();
  const aligner = new Aligner<{ readonly form: string; readonly judgement: Judgement }>();
  for (const { tokens } of segmentText(
    sentences.map((sentence) => writer.sentence(sentence)).join(''),
    model,
  )) {
    aligner.add(
      model.judge(tokens, 'forms').map((judgement, index) => ({ form: tokens[index].form, judgement })),
    );
  }
  for (const token of sentences.flatMap(({ tokens }) => tokens)) {
    const { same } = aligner.match(token.form);
    tally.add(
      goldOf(token),
      same ? answerOf(same.judgement) : { missegmented: true, unknown: !model.knows(token.form) },
    );
  }
}
