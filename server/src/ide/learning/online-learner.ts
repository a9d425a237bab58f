import { tokensOf, type Block } from '../../corpus/block';
import { withoutHomonymSuffix, type LemmaAndTag } from '../../corpus/choice';
import { pathThrough } from '../../corpus/lattice-paths';
import type { Token } from '../../corpus/token';
import type { Model } from '../../model/model';
import type { Prediction } from '../../model/prediction';
import { hasOwnList } from '../../morphology/own-list';
import { correctionOf, contextAt, type Correction } from '../../training/online/correction';
import type { FileCorrections, CorrectionStore } from '../../workspace/corrections';
import { fingerprintOf } from '../../workspace/fingerprint';

/** A token whose choice an edit has changed. */
export interface ChangedChoice {
  readonly block: Block;
  readonly index: number;
  readonly before: Token;
}

/** How many tokens on each side of a decision the model is given. */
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

function follows(token: Token, { form, lemma, tag }: Correction): boolean {
  return token.form.normalize() === form.normalize() && choiceOf(token) === JSON.stringify([{ lemma, tag }]);
}

/** Turns the edits of one document into corrections, and its model's predictions into better ones. */
export class OnlineLearner {
  private readonly corrections: FileCorrections;
  /** By fingerprint, the choice that a token had before the annotator touched it. Going back to that is an undo. */
  private readonly untouched = new Map<string, string>();

  constructor(
    private readonly store: CorrectionStore,
    path: string,
    isFile: boolean,
    words?: () => string | undefined,
  ) {
    this.corrections = store.of(path, isFile, words);
  }

  /** `predictions` are the model's own, at least for the token and its two neighbours. */
  revise(
    model: Model,
    tokens: readonly Token[],
    predictions: readonly Prediction[],
    index: number,
  ): Prediction {
    const reranker = this.store.rerankerFor(model);
    const [token, prediction] = [tokens[index], predictions[index]];
    // A token's own correction must not change its prediction.
    if (
      reranker.isEmpty ||
      (chosenOf(token).length > 0 && this.corrections.byToken.has(fingerprintOf(tokens, index)))
    )
      return prediction;
    return reranker.revise(
      prediction,
      contextAt(tokens, predictions, index, model),
      hasOwnList(token, model.tagset),
    );
  }

  /** Notes a choice made by accepting in bulk, which must not be learned from as a decision. */
  noteAccepted(tokens: readonly Token[], index: number, choice: LemmaAndTag): void {
    this.untouched.set(fingerprintOf(tokens, index), JSON.stringify([plain(choice)]));
  }

  learn(model: Model, { block, index, before }: ChangedChoice): void {
    const tokens = tokensOf(block);
    const key = fingerprintOf(tokens, index);
    if (!this.corrections.byToken.has(key) && !this.untouched.has(key))
      this.untouched.set(key, choiceOf(before));
    const chosen = chosenOf(tokens[index]);
    const isCorrection =
      chosen.length === 1 &&
      model.tagset.tag(chosen[0].tag) !== undefined &&
      this.untouched.get(key) !== choiceOf(tokens[index]);
    this.corrections.set(
      key,
      isCorrection ? this.correctionFrom(model, tokens, index, chosen[0]) : undefined,
    );
  }

  /** After an edit that is no decision, such as accepting many suggestions, tokens with no correction start afresh. */
  noteOtherEdit(): void {
    for (const [key, choice] of this.untouched)
      if (!this.corrections.byToken.has(key) && choice === UNDECIDED) this.untouched.delete(key);
  }

  /** After an edit that replaced these blocks: a correction moves with its token, or goes with its choice. */
  follow(removed: readonly Block[], added: readonly Block[]): void {
    const { byToken } = this.corrections;
    // A sentence is often broken for a moment while it is being typed.
    if (byToken.size === 0 || added.some(({ broken }) => broken)) return;
    const now = added.flatMap(keyed);
    for (const { key, token } of removed.flatMap(keyed)) {
      const correction = byToken.get(key);
      if (!correction || !follows(token, correction)) continue;
      const matches = now.filter((one) => follows(one.token, correction));
      if (matches.some((one) => one.key === key)) continue;
      const isGone = !now.some((one) => one.key === key);
      const successor = matches.find((one) => isGone && !byToken.has(one.key));
      this.corrections.set(key, undefined);
      if (successor) this.corrections.set(successor.key, correction);
    }
  }

  get hasCorrections(): boolean {
    return this.corrections.byToken.size > 0;
  }

  /** Removes the corrections that no token of the document still has as its choice, one block a step. */
  *removeStale(blocks: Iterable<Block>): Generator<void> {
    const { byToken } = this.corrections;
    const doubted = new Map(byToken);
    for (const block of blocks) {
      if (doubted.size === 0) return;
      for (const { key, token } of keyed(block)) {
        const correction = doubted.get(key);
        if (correction && follows(token, correction)) doubted.delete(key);
      }
      yield;
    }
    for (const [key, correction] of doubted)
      if (byToken.get(key) === correction) this.corrections.set(key, undefined);
  }

  /** Makes a correction, with what the model would have suggested for the token undecided. */
  private correctionFrom(
    model: Model,
    sentence: readonly Token[],
    place: number,
    choice: LemmaAndTag,
  ): Correction {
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
    const predictions = model.predict(tokens, 'complete');
    return correctionOf(
      contextAt(tokens, predictions, index, model),
      predictions[index].readings,
      choice,
      model,
    );
  }
}
