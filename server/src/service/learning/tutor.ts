import type { Block } from '../../corpus/block';
import { withoutHomonymSuffix, type LemmaAndTag } from '../../corpus/choice';
import { pathThrough } from '../../corpus/paths';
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

function keyed(block: Block): { readonly key: string; readonly token: Token }[] {
  const tokens = tokensOf(block);
  return tokens.map((token, index) => ({ key: fingerprintOf(tokens, index), token }));
}

function follows(token: Token, { form, lemma, tag }: Lesson): boolean {
  return token.form.normalize() === form.normalize() && choiceOf(token) === JSON.stringify([{ lemma, tag }]);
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

  /** After an edit that replaced these blocks: a lesson moves with its token, or goes with its choice. */
  follow(removed: readonly Block[], added: readonly Block[]): void {
    const { byToken } = this.lessons;
    // A sentence is often broken for a moment while it is being typed.
    if (byToken.size === 0 || added.some(({ broken }) => broken)) return;
    const now = added.flatMap(keyed);
    for (const { key, token } of removed.flatMap(keyed)) {
      const lesson = byToken.get(key);
      if (!lesson || !follows(token, lesson)) continue;
      const heirs = now.filter((one) => follows(one.token, lesson));
      if (heirs.some((one) => one.key === key)) continue;
      const isGone = !now.some((one) => one.key === key);
      const heir = heirs.find((one) => isGone && !byToken.has(one.key));
      this.lessons.set(key, undefined);
      if (heir) this.lessons.set(heir.key, lesson);
    }
  }

  get hasLessons(): boolean {
    return this.lessons.byToken.size > 0;
  }

  /** Takes back, in a step for each block, the lessons that no token of a whole document follows. */
  *reviewing(blocks: Iterable<Block>): Generator<void> {
    const { byToken } = this.lessons;
    const doubted = new Map(byToken);
    for (const block of blocks) {
      if (doubted.size === 0) return;
      for (const { key, token } of keyed(block)) {
        const lesson = doubted.get(key);
        if (lesson && follows(token, lesson)) doubted.delete(key);
      }
      yield;
    }
    for (const [key, lesson] of doubted) if (byToken.get(key) === lesson) this.lessons.set(key, undefined);
  }

  /** What the model would have said with the token still open. */
  private lessonFrom(model: Model, sentence: readonly Token[], place: number, choice: LemmaAndTag): Lesson {
    const path = sentence[place].edge && pathThrough(sentence, place);
    const all = path?.map((step) => sentence[step]) ?? sentence;
    const at = path?.indexOf(place) ?? place;
    const from = Math.max(at - CONTEXT, 0);
    const index = at - from;
    const tokens = all.slice(from, at + CONTEXT + 1).map(({ form, spaceBefore, readings }, step) => ({
      form,
      spaceBefore,
      readings: step === index ? [] : readings,
    }));
    const judgements = model.judge(tokens, 'complete');
    return lessonOf(situationAt(tokens, judgements, index, model), judgements[index].readings, choice, model);
  }
}
