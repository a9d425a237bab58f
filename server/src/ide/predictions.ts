import { tokensOf, type Block } from '../corpus/block';
import type { Token } from '../corpus/token';
import { windowOver, windowsOf, type SentenceWindow } from '../corpus/windows';
import type { Model } from '../model/model';
import type { Prediction } from '../model/prediction';
import type { OnlineLearner } from './learning/online-learner';

/** A smaller change of confidence is not worth redrawing. */
const UNNOTICED = 0.005;

interface Predicted {
  readonly windows: readonly SentenceWindow[];
  /** [token] the model's own, with holes where no window has been predicted. */
  readonly unrevised: Prediction[];
  /** The same, revised by the annotator's corrections. */
  readonly predictions: (Prediction | undefined)[];
  count: number;
}

/** A model's predictions, made on demand and kept for as long as their block is untouched. */
export class Predictions {
  private readonly byBlock = new WeakMap<Block, Predicted>();

  constructor(
    readonly model: Model,
    private readonly learner: OnlineLearner | undefined,
  ) {}

  of(block: Block, index: number): Prediction | undefined {
    if (block.broken) return undefined;
    return this.byBlock.get(block)?.predictions[index] ?? this.predictWindow(block, index).predictions[index];
  }

  /** As if the token had no readings, which would narrow its candidates. For a tag that is being written. */
  ofForm(block: Block, index: number): Prediction {
    const tokens: readonly Token[] = tokensOf(block);
    const { contextFrom, contextTo } = windowOver(tokens, index, index + 1);
    const at = index - contextFrom;
    const context = tokens
      .slice(contextFrom, contextTo)
      .with(at, { ...tokens[index], readings: [], columns: undefined });
    return this.model.predict(context, 'complete', true)[at];
  }

  /** The predictions made so far. It never runs the model. */
  soFar(block: Block): Readonly<Predicted> | undefined {
    return this.byBlock.get(block);
  }

  /** Applies the latest corrections to these tokens' predictions. Says whether any changed visibly. */
  revise(block: Block, indices: readonly number[]): boolean {
    const predicted = this.byBlock.get(block);
    let shows = false;
    for (const index of indices) {
      const old = predicted?.predictions[index];
      if (!old || !this.learner) continue;
      const revised = this.learner.revise(this.model, tokensOf(block), predicted.unrevised, index);
      const isAlike = revised.best.tag === old.best.tag && revised.best.lemma === old.best.lemma;
      if (isAlike && Math.abs(revised.confidence - old.confidence) < UNNOTICED) continue;
      predicted.predictions[index] = revised;
      shows = true;
    }
    return shows;
  }

  private predictWindow(block: Block, index: number): Predicted {
    const tokens = tokensOf(block);
    const predicted = this.byBlock.get(block) ?? {
      windows: windowsOf(tokens),
      unrevised: new Array<Prediction>(tokens.length),
      predictions: new Array<undefined>(tokens.length),
      count: 0,
    };
    const { windows } = predicted;
    const { from, to, contextFrom, contextTo } = windows.findLast((one) => one.from <= index) ?? windows[0];
    const fresh = this.model.predict(tokens.slice(contextFrom, contextTo), 'review', true);

    const { unrevised } = predicted;
    // Revising a token looks at its neighbours, which may lie in the margins.
    for (const [step, prediction] of fresh.entries()) {
      const at = contextFrom + step;
      if ((from <= at && at < to) || !unrevised[at]) unrevised[at] = prediction;
    }
    for (let at = from; at < to; at++)
      predicted.predictions[at] = this.learner?.revise(this.model, tokens, unrevised, at) ?? unrevised[at];
    predicted.count += to - from;
    this.byBlock.set(block, predicted);
    return predicted;
  }
}
