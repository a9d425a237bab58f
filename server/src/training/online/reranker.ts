import { getOrAdd } from '../../base/collections';
import { OnlineRanker, type RankedOption, type Step } from '../../learners/online-ranker';
import { modelHash, type Model } from '../../model/model';
import { listedPrediction, type Prediction, type RankedReading } from '../../model/prediction';
import type { ParsedReading } from '../../morphology/dictionary';
import { applyRule } from '../../morphology/lemma-rule';
import { spell } from '../../morphology/spelling';
import type { Tag } from '../../tagset/tagset';
import { LEAST_SUGGESTED, type Correction, type TokenContext } from './correction';
import { featureMaker } from './features';
import { Lexemes } from './lexemes';
import { CorrectionMemory, ENDINGS } from './memory';
import { recall } from './recall';

/** A tag, with the weight of each lemma that it could have. */
interface Option extends RankedOption {
  readonly tag: Tag;
  readonly lemmas: ReadonlyMap<string, number>;
  readonly mass: number;
}

/** The rate for a model trained on `RATE_TOKENS`. It falls for larger models, as it would in training. */
const LEARNING_RATE = 0.15;
const RATE_TOKENS = 2000;
const RATE_DECAY = 0.4;
/** The readings chosen for an unknown word's ending join its candidates, with this probability in all. */
const ENDING_MASS = 0.02;
const MOST_FROM_ENDING = 12;
const BEYOND_DOUBT = 0.998;

/**
 * Revises a model's predictions by an annotator's decisions, and leaves the model as it is. It remembers what was
 * chosen for each form, and learns how the model errs in each kind of context.
 */
export class Reranker {
  private readonly memory = new CorrectionMemory();
  private readonly lexemes: Lexemes;
  private readonly ranker: OnlineRanker;
  private readonly modelId: number;
  private readonly steps = new Map<Correction, Step | undefined>();

  constructor(readonly model: Model) {
    const tokens = Math.max(model.info.trainedOn.tokens, RATE_TOKENS);
    this.ranker = new OnlineRanker(LEARNING_RATE * (RATE_TOKENS / tokens) ** RATE_DECAY);
    this.lexemes = new Lexemes(model.tagset);
    this.modelId = modelHash(model);
  }

  get isEmpty(): boolean {
    return this.steps.size === 0;
  }

  /** A correction in another tagset teaches nothing. `contextToo` takes far more time than the rest. */
  learn(correction: Correction, contextToo = true): void {
    const tag = this.model.tagset.tag(correction.tag);
    if (!tag) return;
    const options =
      contextToo && correction.model === this.modelId
        ? this.optionsFor(correction, this.suggestedIn(correction), tag)
        : [];
    const right = options.findIndex((option) => option.tag === tag);
    this.steps.set(correction, options.length > 1 ? this.ranker.learn(options, right) : undefined);
    this.remember(correction, 1);
  }

  takeBack(correction: Correction): void {
    const step = this.steps.get(correction);
    if (!this.steps.delete(correction)) return;
    if (step) this.ranker.undo(step);
    this.remember(correction, -1);
  }

  /** With `keepsToList`, no reading is added. */
  revise(prediction: Prediction, context: TokenContext, keepsToList: boolean): Prediction {
    if (this.isBeyondDoubt(prediction, context)) return prediction;
    const { readings, unknown, votes, segmentation, unlisted } = prediction;
    const options = this.optionsFor(context, readings);
    const probabilities = this.ranker.probabilities(options);
    const isListed = ({ lemma, tag }: ParsedReading): boolean =>
      readings.some((reading) => reading.tag === tag && reading.lemma === lemma);
    const revised = options.flatMap(({ tag, lemmas, mass }, index) =>
      [...lemmas].map(([lemma, weight]) => ({
        lemma,
        tag,
        probability: (probabilities[index] * weight) / mass,
      })),
    );
    const result = listedPrediction(keepsToList ? revised.filter(isListed) : revised, {
      unknown: unknown && this.memory.ofForm(spell(context.form, context.initial)).length === 0,
      votes,
      segmentation,
    });
    // The model may have held back confidence for reasons that its readings do not show.
    const own = listedPrediction(readings, prediction).confidence;
    return { ...result, confidence: result.confidence * Math.min(prediction.confidence / own, 1), unlisted };
  }

  /** Whether a prediction is too sure to revise. Half of all are, so this saves much time. */
  private isBeyondDoubt({ best }: Prediction, { form, initial, seen }: TokenContext): boolean {
    if (best.probability < BEYOND_DOUBT || seen < 0) return false;
    const spelling = spell(form, initial);
    const precedents = [...this.memory.ofForm(spelling), ...this.memory.ofStem(spelling)];
    return precedents.every((precedent) => this.lexemes.isSame(precedent, best));
  }

  private suggestedIn({ suggested }: Correction): RankedReading[] {
    return suggested.flatMap(([lemma, text, probability]) => {
      const tag = this.model.tagset.tag(text);
      return tag ? { lemma, tag, probability } : [];
    });
  }

  private remember(correction: Correction, count: number): void {
    const reading = { lemma: correction.lemma, tag: this.model.tagset.tag(correction.tag) as Tag };
    const expected = this.suggestedIn(correction).at(0);
    const isNovel = correction.seen < 0 || !expected || !this.lexemes.isSame(expected, reading);
    this.memory.add(
      spell(correction.form, correction.initial),
      reading,
      { isRare: correction.seen < 0, isNovel },
      count,
    );
  }

  /** `right` is made an option if it is none. */
  private optionsFor(context: TokenContext, suggested: readonly RankedReading[], right?: Tag): Option[] {
    const { memory, lexemes } = this;
    const spelling = spell(context.form, context.initial);
    const byTag = new Map<Tag, { lemmas: Map<string, number>; mass: number }>();
    const add = ({ lemma, tag, probability }: RankedReading): void => {
      const option = getOrAdd(byTag, tag, () => ({ lemmas: new Map<string, number>(), mass: 0 }));
      option.lemmas.set(lemma, (option.lemmas.get(lemma) ?? 0) + probability);
      option.mass += probability;
    };
    recall(spelling, context.seen, suggested, memory, lexemes).forEach(add);

    const endings = context.seen < 0 ? ENDINGS.map((length) => memory.ofEnding(spelling, length)) : [];
    for (const precedents of endings) {
      const total = precedents.reduce((all, { count }) => all + count, 1);
      for (const { tag, rule, count } of precedents
        .toSorted((a, b) => b.count - a.count)
        .slice(0, MOST_FROM_ENDING))
        add({
          lemma: applyRule(spelling, rule) ?? spelling.form,
          tag,
          probability: (ENDING_MASS * count) / total,
        });
    }
    if (right && !byTag.has(right)) add({ lemma: '', tag: right, probability: LEAST_SUGGESTED });

    const featuresOf = featureMaker(
      context,
      spelling,
      [memory.ofForm(spelling), ...endings],
      lexemes.grammar,
    );
    return [...byTag].map(([tag, { lemmas, mass }]) => ({
      tag,
      lemmas,
      mass,
      offset: Math.log(mass),
      features: mass < LEAST_SUGGESTED / 10 ? [] : featuresOf(tag, mass),
    }));
  }
}
