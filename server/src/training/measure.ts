import { basename } from 'node:path';
import type { Token } from '../corpus/token';
import type { Answer, Proposals, TestSentence, TestToken } from '../metrics/answer';
import { Evaluation } from '../metrics/evaluation';
import type { EvaluationReport } from '../metrics/report';
import { asText } from '../model/accept';
import type { Model } from '../model/model';
import type { Prediction, PredictionMode } from '../model/prediction';
import type { GoldCorpus } from './gold-corpus';
import { holdOut } from './held-out';

/** A cheap answer, with just enough for measuring accuracy and calibration. */
export function answerOf({ readings, best, confidence, unknown }: Prediction, threshold = Infinity): Answer {
  return {
    reading: asText(best),
    unknown,
    model: { confidence, confident: confidence >= threshold, candidates: readings },
  };
}

/** The voter in use is credited with what the model really answers. */
function proposalsOf({ votes, voterChoices, best }: Prediction, { info }: Model): Proposals | undefined {
  if (!voterChoices) return undefined;
  return {
    members: votes.map(({ tagger, tag }) => ({ name: tagger, tag: tag.text })),
    voters: voterChoices().map(({ voter, tag, events }) => ({
      name: voter,
      tag: (voter === info.voter ? best.tag : tag).text,
      incidents: events,
    })),
  };
}

/** Answers with all that a report needs. They are costly, since every voter votes. */
export function answersOf(model: Model, tokens: readonly Token[], mode: PredictionMode): Answer[] {
  return model.predict(tokens, mode).map((prediction) => {
    // Beside an unlisted winner, the readings are the token's own list.
    const known = prediction.knownTags ?? (prediction.unlisted && prediction.readings.map(({ tag }) => tag));
    return {
      ...answerOf(prediction, model.info.threshold),
      alsoChosen: prediction.alsoChosen?.map(({ tag }) => tag.text),
      knownTags: known && [...new Set(known)].map(({ text }) => text),
      proposals: proposalsOf(prediction, model),
    };
  });
}

export function bareTokens(tokens: readonly TestToken[]): Token[] {
  return tokens.map(({ form, spaceBefore, multiword }) => ({ form, spaceBefore, multiword, readings: [] }));
}

export function testSentence({ sentences, origins }: GoldCorpus, index: number): TestSentence {
  const { path, layout } = origins[index];
  return {
    file: path,
    tokens: sentences[index].map(({ form, chosen }, token) => ({
      form,
      spaceBefore: layout?.spaceBefore(token) ?? true,
      multiword: layout?.multiword(token),
      gold: chosen.map(asText),
    })),
    startsParagraph: layout?.startsParagraph ?? false,
    position: (token) => layout?.position(token) ?? { line: 1, column: 1 },
  };
}

/**
 * Evaluates a model on the sentences that its training held out, if there are any.
 * The themes' models have no part in it, because they may have learned from those sentences.
 */
export function heldOutReport(corpus: GoldCorpus, model: Model, path: string): EvaluationReport | undefined {
  if (!model.info.heldOut) return undefined;
  const evaluation = new Evaluation();
  for (const { index } of holdOut(corpus.sentences.map(({ length }, index) => ({ length, index }))).heldOut) {
    const sentence = testSentence(corpus, index);
    const answers = answersOf(model, bareTokens(sentence.tokens), 'forms');
    evaluation.add(sentence, { answers, tagset: model.tagset });
  }
  return evaluation.report({
    subject: { kind: 'held-out', name: basename(path), gold: corpus.files },
    model: model.info,
  });
}
