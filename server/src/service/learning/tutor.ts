import type { Block } from '../../corpus/block';
import { withoutHomonymSuffix, type LemmaAndTag } from '../../corpus/choice';
import type { Token } from '../../corpus/token';
import type { Judgement } from '../../model/judgement';
import { lessonOf, situationAt, type Lesson } from '../../model/learning/lesson';
import type { Model } from '../../model/model';
import { hasOwnList } from '../../morphology/own-list';
import { tokensOf } from '../places';
import { fingerprintOf } from '../workspace/fingerprint';
import type { FileLessons, LessonBook } from './lesson-book';

/** A token whose choice an edit has changed. */
export interface ChangedChoice {
  readonly block: Block;
  readonly index: number;
  readonly before: Token;
}

/** The tokens on each side of a decision that the model is shown. */
const CONTEXT = 20;

const UNDECIDED = '[]';

const plain = ({ lemma, tag }: LemmaAndTag): LemmaAndTag => ({
  lemma: withoutHomonymSuffix(lemma).normalize(),
  tag,
});

const chosenOf = ({ readings }: Token): LemmaAndTag[] => readings.filter(({ chosen }) => chosen).map(plain);

export function choiceOf(token: Token): string {
  return JSON.stringify(chosenOf(token));
}

function follows(token: Token, { lemma, tag }: Lesson): boolean {
  return choiceOf(token) === JSON.stringify([{ lemma, tag }]);
}

/** Turns the edits of one document into lessons, and its model's judgements into better ones. */
export class Tutor {
  private readonly lessons: FileLessons;
  /** By fingerprint, the choice that a token had before the annotator touched it. Going back to that is an undo. */
  private readonly untouched = new Map<string, string>();

  constructor(
    private readonly book: LessonBook,
    path: string,
    isFile: boolean,
  ) {
    this.lessons = book.of(path, isFile);
  }

  /** `judgements` are the model's own, at least for the token and its two neighbours. */
  revise(model: Model, tokens: readonly Token[], judgements: readonly Judgement[], index: number): Judgement {
    const learner = this.book.learnerFor(model);
    const [token, judgement] = [tokens[index], judgements[index]];
    // A token is never judged by its own lesson.
    if (
      learner.isEmpty ||
      (chosenOf(token).length > 0 && this.lessons.byToken.has(fingerprintOf(tokens, index)))
    )
      return judgement;
    return learner.revise(
      judgement,
      situationAt(tokens, judgements, index, model),
      hasOwnList(token, model.tagset),
    );
  }

  /** A choice that was accepted with others, and so is no decision even if it comes alone. */
  overlook(tokens: readonly Token[], index: number, choice: LemmaAndTag): void {
    this.untouched.set(fingerprintOf(tokens, index), JSON.stringify([plain(choice)]));
  }

  learn(model: Model, { block, index, before }: ChangedChoice): void {
    const tokens = tokensOf(block);
    const key = fingerprintOf(tokens, index);
    if (!this.lessons.byToken.has(key) && !this.untouched.has(key)) this.untouched.set(key, choiceOf(before));
    const chosen = chosenOf(tokens[index]);
    const teaches =
      chosen.length === 1 &&
      model.tagset.tag(chosen[0].tag) !== undefined &&
      this.untouched.get(key) !== choiceOf(tokens[index]);
    this.lessons.set(key, teaches ? this.lessonFrom(model, tokens, index, chosen[0]) : undefined);
  }

  /** After an edit that is no decision, such as accepting many suggestions, tokens with no lesson start afresh. */
  noteOtherEdit(): void {
    for (const [key, choice] of this.untouched)
      if (!this.lessons.byToken.has(key) && choice === UNDECIDED) this.untouched.delete(key);
  }

  /**
   * Takes back the lessons that the tokens of these blocks no longer follow, in a step for each block.
   * `current` gives the document's blocks, which may change between the steps.
   */
  *retracting(blocks: readonly Block[], current: () => readonly Block[]): Generator<void> {
    const { byToken } = this.lessons;
    const verdicts = new Map<string, { lesson: Lesson; block: Block; isUpheld: boolean }>();
    for (const block of byToken.size > 0 ? blocks : []) {
      const tokens = block.broken ? [] : tokensOf(block);
      for (const [index, token] of tokens.entries()) {
        const key = fingerprintOf(tokens, index);
        const lesson = byToken.get(key);
        // Tokens in the same words share a lesson, and one of them is enough to uphold it.
        if (lesson && !verdicts.get(key)?.isUpheld)
          verdicts.set(key, { lesson, block, isUpheld: follows(token, lesson) });
      }
      yield;
    }
    for (const [key, { lesson, block, isUpheld }] of verdicts) {
      if (!isUpheld && byToken.get(key) === lesson && current().includes(block))
        this.lessons.set(key, undefined);
    }
  }

  /** What the model would have said with the token still open. */
  private lessonFrom(model: Model, all: readonly Token[], at: number, choice: LemmaAndTag): Lesson {
    const from = Math.max(at - CONTEXT, 0);
    const index = at - from;
    const tokens = all.slice(from, at + CONTEXT + 1).map(({ form, spaceBefore, readings }, place) => ({
      form,
      spaceBefore,
      readings: place === index ? [] : readings,
    }));
    const judgements = model.judge(tokens, 'complete');
    return lessonOf(situationAt(tokens, judgements, index, model), judgements[index].readings, choice, model);
  }
}
