import { getOrAdd } from '../../base/collections';
import { OnlineRanker, type RankedOption, type Step } from '../../learners/online-ranker';
import type { Analysis } from '../../morphology/dictionary';
import { applyRule } from '../../morphology/lemma-rule';
import { spell } from '../../morphology/spelling';
import type { Tag } from '../../tagset/tagset';
import { listedJudgement, type Judgement, type RankedReading } from '../judgement';
import type { Model } from '../model';
import { featureMaker } from './features';
import { LEAST_SUGGESTED, stampOf, type Lesson, type Situation } from './lesson';
import { Lexemes } from './lexemes';
import { ENDINGS, LessonMemory } from './memory';
import { recall } from './recall';

/** A tag, with the weight of each lemma that it could have. */
interface Option extends RankedOption {
  readonly tag: Tag;
  readonly lemmas: ReadonlyMap<string, number>;
  readonly mass: number;
}

/** For a model of `RATE_TOKENS`. One that has seen more is moved less, as its own training would have moved it. */
const LEARNING_RATE = 0.15;
const RATE_TOKENS = 2000;
const RATE_DECAY = 0.4;
/** What an unknown word's ending has been chosen as joins its candidates, with this probability in all. */
const ENDING_MASS = 0.02;
const MOST_FROM_ENDING = 12;
const BEYOND_DOUBT = 0.998;

/**
 * Revises a model's judgements by an annotator's decisions, and leaves the model as it is. It remembers what was
 * chosen for each form, and learns how the model errs in each kind of context.
 */
export class Learner {
  private readonly memory = new LessonMemory();
  private readonly lexemes: Lexemes;
  private readonly ranker: OnlineRanker;
  private readonly stamp: number;
  private readonly steps = new Map<Lesson, Step | undefined>();

  constructor(readonly model: Model) {
    const tokens = Math.max(model.info.trainedOn.tokens, RATE_TOKENS);
    this.ranker = new OnlineRanker(LEARNING_RATE * (RATE_TOKENS / tokens) ** RATE_DECAY);
    this.lexemes = new Lexemes(model.tagset);
    this.stamp = stampOf(model);
  }

  get isEmpty(): boolean {
    return this.steps.size === 0;
  }

  /** A lesson in another tagset teaches nothing. `contextToo` takes far more time than the rest. */
  learn(lesson: Lesson, contextToo = true): void {
    const tag = this.model.tagset.tag(lesson.tag);
    if (!tag) return;
    const options =
      contextToo && lesson.model === this.stamp ? this.optionsFor(lesson, this.suggestedIn(lesson), tag) : [];
    const right = options.findIndex((option) => option.tag === tag);
    this.steps.set(lesson, options.length > 1 ? this.ranker.learn(options, right) : undefined);
    this.remember(lesson, 1);
  }

  takeBack(lesson: Lesson): void {
    const step = this.steps.get(lesson);
    if (!this.steps.delete(lesson)) return;
    if (step) this.ranker.undo(step);
    this.remember(lesson, -1);
  }

  /** With `keepsToList`, no reading is added. */
  revise(judgement: Judgement, situation: Situation, keepsToList: boolean): Judgement {
    if (this.isBeyondDoubt(judgement, situation)) return judgement;
    const { readings, unknown, votes, segmentation, unlisted } = judgement;
    const options = this.optionsFor(situation, readings);
    const probabilities = this.ranker.probabilities(options);
    const isListed = ({ lemma, tag }: Analysis): boolean =>
      readings.some((reading) => reading.tag === tag && reading.lemma === lemma);
    const revised = options.flatMap(({ tag, lemmas, mass }, index) =>
      [...lemmas].map(([lemma, weight]) => ({
        lemma,
        tag,
        probability: (probabilities[index] * weight) / mass,
      })),
    );
    const result = listedJudgement(keepsToList ? revised.filter(isListed) : revised, {
      unknown: unknown && this.memory.ofForm(spell(situation.form, situation.initial)).length === 0,
      votes,
      segmentation,
    });
    // The model may have held back confidence for reasons that its readings do not show.
    const own = listedJudgement(readings, judgement).confidence;
    return { ...result, confidence: result.confidence * Math.min(judgement.confidence / own, 1), unlisted };
  }

  /** Half of all tokens are, and revising them would only take time. */
  private isBeyondDoubt({ best }: Judgement, { form, initial, seen }: Situation): boolean {
    if (best.probability < BEYOND_DOUBT || seen < 0) return false;
    const spelling = spell(form, initial);
    const precedents = [...this.memory.ofForm(spelling), ...this.memory.ofKin(spelling)];
    return precedents.every((precedent) => this.lexemes.isSame(precedent, best));
  }

  private suggestedIn({ suggested }: Lesson): RankedReading[] {
    return suggested.flatMap(([lemma, text, probability]) => {
      const tag = this.model.tagset.tag(text);
      return tag ? { lemma, tag, probability } : [];
    });
  }

  private remember(lesson: Lesson, count: number): void {
    const reading = { lemma: lesson.lemma, tag: this.model.tagset.tag(lesson.tag) as Tag };
    const expected = this.suggestedIn(lesson).at(0);
    const isNovel = lesson.seen < 0 || !expected || !this.lexemes.isSame(expected, reading);
    this.memory.add(spell(lesson.form, lesson.initial), reading, { isRare: lesson.seen < 0, isNovel }, count);
  }

  /** `right` is made an option if it is none. */
  private optionsFor(situation: Situation, suggested: readonly RankedReading[], right?: Tag): Option[] {
    const { memory, lexemes } = this;
    const spelling = spell(situation.form, situation.initial);
    const byTag = new Map<Tag, { lemmas: Map<string, number>; mass: number }>();
    const add = ({ lemma, tag, probability }: RankedReading): void => {
      const option = getOrAdd(byTag, tag, () => ({ lemmas: new Map<string, number>(), mass: 0 }));
      option.lemmas.set(lemma, (option.lemmas.get(lemma) ?? 0) + probability);
      option.mass += probability;
    };
    recall(spelling, situation.seen, suggested, memory, lexemes).forEach(add);

    const endings = situation.seen < 0 ? ENDINGS.map((length) => memory.ofEnding(spelling, length)) : [];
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
      situation,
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
