import { basename } from 'node:path';
import { getOrAdd } from '../base/collections';
import { columnsOfTag, NO_COLUMNS } from '../columns/fields';
import { columnUseIn, type ColumnKeeper } from '../columns/keeper';
import type { LemmaAndTag } from '../corpus/choice';
import { text as textFormat } from '../corpus/formats/text';
import type { Written } from '../corpus/multiwords';
import { wantsUniversal } from '../corpus/tag-layers';
import { NO_LEMMA, type Columns, type Token } from '../corpus/token';
import type { ColumnScores } from '../metrics/accuracy-report';
import type { Answer, Proposals, TestSentence, WordColumns } from '../metrics/answer';
import { ColumnTally } from '../metrics/column-scores';
import { Evaluation } from '../metrics/evaluation';
import type { EvaluationReport } from '../metrics/report';
import { asText } from '../model/accept';
import { keeperFor, withModelColumns } from '../model/column-keeper';
import type { Model } from '../model/model';
import type { Prediction, PredictionMode } from '../model/prediction';
import type { GoldSentence, GoldToken } from '../morphology/reanalysis';
import type { Tagset } from '../tagset/tagset';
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

/** All the columns of a word with this reading. `columns` are those that its token has, if any. */
export function wordColumns(
  reading: LemmaAndTag | undefined,
  columns: Columns | undefined,
  isUniversal: boolean,
  lemma = reading?.lemma ?? NO_LEMMA,
): WordColumns {
  return { ...(columns ?? (reading ? columnsOfTag(reading.tag, isUniversal) : NO_COLUMNS)), lemma };
}

function goldColumnsOf({ chosen, columns, written }: GoldToken, tagset: Tagset): WordColumns {
  return wordColumns(chosen.map(asText).at(0), columns, wantsUniversal(tagset), written);
}

const keepers = new WeakMap<Model, ColumnKeeper>();

/** The answers with the columns that `tag --ud` writes on bare forms. No treebank has a say but the model's own. */
function withColumns(answers: readonly Answer[], tokens: readonly Token[], model: Model): Answer[] {
  const { tagset } = model;
  const keeper = getOrAdd(keepers, model, () => {
    const use = withModelColumns(columnUseIn([]), model, true);
    return keeperFor([], { isUniversal: wantsUniversal(tagset), use, tagset, model });
  });
  const bare = bareTokens(tokens);
  const choosing = { readings: (index: number) => answers[index].reading, onlyFills: true };
  return answers.map((answer, index) => ({
    ...answer,
    columns: () => ({
      ...keeper.after(bare, index, answer.reading, choosing),
      lemma: answer.reading?.lemma ?? NO_LEMMA,
    }),
  }));
}

/** Scores the columns of these answers, which are [sentence][token]. */
export function columnScores(
  sentences: readonly GoldSentence[],
  answers: readonly (readonly Answer[])[],
  model: Model,
): ColumnScores | undefined {
  const tally = new ColumnTally();
  for (const [index, sentence] of sentences.entries()) {
    const gold = sentence.map((token) => ({ goldColumns: goldColumnsOf(token, model.tagset) }));
    tally.add(gold, withColumns(answers[index], bareTokens(sentence), model));
  }
  return tally.report();
}

/** Answers with all that a report needs. They are costly, since every voter votes. */
export function answersOf(model: Model, tokens: readonly Token[], mode: PredictionMode): Answer[] {
  const answers = model.predict(tokens, mode).map((prediction) => {
    // Beside an unlisted winner, the readings are the token's own list.
    const known = prediction.knownTags ?? (prediction.unlisted && prediction.readings.map(({ tag }) => tag));
    return {
      ...answerOf(prediction, model.info.threshold),
      alsoChosen: prediction.alsoChosen?.map(({ tag }) => tag.text),
      knownTags: known && [...new Set(known)].map(({ text }) => text),
      proposals: proposalsOf(prediction, model),
    };
  });
  return withColumns(answers, tokens, model);
}

export function bareTokens(tokens: readonly (Pick<Token, 'form'> & Partial<Written>)[]): Token[] {
  return tokens.map(({ form, spaceBefore = true, multiword }) => ({
    form,
    spaceBefore,
    multiword,
    readings: [],
  }));
}

/** The tokens with their lists, where they have them, and no choice. */
export function undecidedTokens(sentence: GoldSentence): Token[] {
  return sentence.map(({ form, listed = [] }) => ({
    form,
    spaceBefore: true,
    readings: listed.map((reading) => ({ ...asText(reading), chosen: false })),
  }));
}

/** The sentences as one paragraph, since a paragraph mark would give the end of a sentence away. */
export function unbrokenText(sentences: readonly (readonly Written[])[]): string {
  const writer = textFormat.writer();
  return sentences
    .map((tokens) => writer.sentence({ tokens: bareTokens(tokens), startsParagraph: false }))
    .join('');
}

export function testSentence({ sentences, origins, tagset }: GoldCorpus, index: number): TestSentence {
  const { path, layout } = origins[index];
  return {
    file: path,
    tokens: sentences[index].map((token, at) => ({
      form: token.form,
      spaceBefore: layout?.spaceBefore(at) ?? true,
      multiword: layout?.multiword(at),
      gold: token.chosen.map(asText),
      goldColumns: goldColumnsOf(token, tagset),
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
    const answers = answersOf(model, undecidedTokens(corpus.sentences[index]), 'retag');
    evaluation.add(sentence, { answers, tagset: model.tagset });
  }
  return evaluation.report({
    subject: { kind: 'held-out', name: basename(path), gold: corpus.files },
    model: model.info,
  });
}
