import { tokensOf, type Block } from '../corpus/block';
import { cutPoints } from '../corpus/lattice-paths';
import type { Token } from '../corpus/token';
import type { Model } from '../model/model';
import type { Prediction } from '../model/prediction';
import type { OnlineLearner } from './learning/online-learner';

/** A file with no sentence marks is one huge sentence, and a hover cannot wait for all of it. */
const WINDOW = 120;
/** The tokens on each side of a window that are read for context only. */
const MARGIN = 20;
const UNNOTICED = 0.005;

interface Predicted {
  readonly cuts: Cuts;
  /** [token] the model's own, with holes where no window has been judged. */
  readonly unrevised: Prediction[];
  /** The same, with what the annotator has taught. */
  readonly predictions: (Prediction | undefined)[];
  count: number;
}

/** The indices at which a sentence can be cut, since no edge spans them. */
class Cuts {
  private readonly points: readonly boolean[];

  constructor(tokens: readonly Token[]) {
    this.points = [...cutPoints(tokens), true];
  }

  atOrBefore(index: number): number {
    return this.points.lastIndexOf(true, Math.max(0, index));
  }

  atOrAfter(index: number): number {
    return this.points.indexOf(true, Math.min(this.points.length - 1, index));
  }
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
    const cuts = this.byBlock.get(block)?.cuts ?? new Cuts(tokens);
    const from = cuts.atOrBefore(index - MARGIN);
    const context = tokens
      .slice(from, cuts.atOrAfter(index + MARGIN + 1))
      .with(index - from, { ...tokens[index], readings: [] });
    return this.model.predict(context, 'complete')[index - from];
  }

  /** What has been judged already. Costs nothing. */
  soFar(block: Block): Readonly<Predicted> | undefined {
    return this.byBlock.get(block);
  }

  /** Brings the tokens that have been judged up to date with the corrections. Says whether that shows. */
  revise(block: Block, indices: readonly number[]): boolean {
    const predicted = this.byBlock.get(block);
    let shows = false;
    for (const index of indices) {
      const old = predicted?.predictions[index];
      if (!old || !this.learner) continue;
      const revised = this.learner.revise(this.model, tokensOf(block), predicted.unrevised, index);
      const isAlike = revised.best.tag === old.best.tag && revised.best.lemma === old.best.lemma;
      // What is on the screen stays, unless it is wrong by more than this.
      if (isAlike && Math.abs(revised.confidence - old.confidence) < UNNOTICED) continue;
      predicted.predictions[index] = revised;
      shows = true;
    }
    return shows;
  }

  private predictWindow(block: Block, index: number): Predicted {
    const tokens = tokensOf(block);
    const size = tokens.length <= 2 * WINDOW ? tokens.length : WINDOW;
    const predicted = this.byBlock.get(block) ?? {
      cuts: new Cuts(tokens),
      unrevised: new Array<Prediction>(tokens.length),
      predictions: new Array<undefined>(tokens.length),
      count: 0,
    };
    const { cuts } = predicted;
    // Competing tokens belong to the window of the first of them, so that they agree on one path.
    const nominal = size * Math.floor(cuts.atOrBefore(index) / size);
    const [from, to] = [cuts.atOrAfter(nominal), cuts.atOrAfter(nominal + size)];
    const contextFrom = cuts.atOrBefore(from - MARGIN);
    const fresh = this.model.predict(tokens.slice(contextFrom, cuts.atOrAfter(to + MARGIN)), 'review');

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
