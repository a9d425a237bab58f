import { basename } from 'node:path';
import type { Token } from '../corpus/token';
import type { Answer, Poll, TestSentence, TestToken } from '../evaluation/answer';
import { Evaluation } from '../evaluation/evaluation';
import type { EvaluationReport } from '../evaluation/report';
import type { GoldCorpus } from './gold-corpus';
import { holdOut } from './held-out';
import type { Judgement, JudgingMode } from './judgement';
import type { Model } from './model';

/** Enough for accuracy and calibration. */
export function answerOf({ readings, best, confidence, unknown }: Judgement, threshold = Infinity): Answer {
  return {
    reading: { lemma: best.lemma, tag: best.tag.text },
    unknown,
    model: { confidence, confident: confidence >= threshold, candidates: readings },
  };
}

/** The voter in use is credited with what the model really answers. */
function pollOf({ votes, verdicts, best }: Judgement, { info }: Model): Poll | undefined {
  if (!verdicts) return undefined;
  return {
    members: votes.map(({ tagger, tag }) => ({ name: tagger, tag: tag.text })),
    voters: verdicts().map(({ voter, tag, events }) => ({
      name: voter,
      tag: (voter === info.voter ? best.tag : tag).text,
      incidents: events,
    })),
  };
}

/** All that a report needs, which takes a vote by every voter. */
export function answersOf(model: Model, tokens: readonly Token[], mode: JudgingMode): Answer[] {
  return model.judge(tokens, mode).map((judgement) => {
    // Beside an unlisted winner, the readings are the token's own list.
    const known = judgement.knownTags ?? (judgement.unlisted && judgement.readings.map(({ tag }) => tag));
    return {
      ...answerOf(judgement, model.info.threshold),
      alsoChosen: judgement.alsoChosen?.map(({ tag }) => tag.text),
      knownTags: known && [...new Set(known)].map(({ text }) => text),
      poll: pollOf(judgement, model),
    };
  });
}

export function bareTokens(tokens: readonly TestToken[]): Token[] {
  return tokens.map(({ form, spaceBefore }) => ({ form, spaceBefore, readings: [] }));
}

export function testSentence({ sentences, origins }: GoldCorpus, index: number): TestSentence {
  const { path, layout } = origins[index];
  return {
    file: path,
    tokens: sentences[index].map(({ form, chosen }, token) => ({
      form,
      spaceBefore: layout?.spaceBefore(token) ?? true,
      gold: chosen.map(({ lemma, tag }) => ({ lemma, tag: tag.text })),
    })),
    startsParagraph: layout?.startsParagraph ?? false,
    position: (token) => layout?.position(token) ?? { line: 1, column: 1 },
  };
}

/**
 * A model on the sentences that its training held out, if there are any.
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
