import type { Block } from '../corpus/block';
import { cutPoints } from '../corpus/paths';
import type { Token } from '../corpus/token';
import type { Judgement } from '../model/judgement';
import type { Model } from '../model/model';
import type { Tutor } from './learning/tutor';
import { tokensOf } from './places';

/** A file with no sentence marks is one huge sentence, and a hover cannot wait for all of it. */
const WINDOW = 120;
/** The tokens on each side of a window that are read for context only. */
const MARGIN = 20;
const UNNOTICED = 0.005;

interface Judged {
  readonly cuts: Cuts;
  /** [token] the model's own, with holes where no window has been judged. */
  readonly unrevised: Judgement[];
  /** The same, with what the annotator has taught. */
  readonly judgements: (Judgement | undefined)[];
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

/** A model's judgements, made on demand and kept for as long as their block is untouched. */
export class Judgements {
  private readonly byBlock = new WeakMap<Block, Judged>();

  constructor(
    readonly model: Model,
    private readonly tutor: Tutor | undefined,
  ) {}

  of(block: Block, index: number): Judgement | undefined {
    if (block.broken) return undefined;
    return this.byBlock.get(block)?.judgements[index] ?? this.judgeWindow(block, index).judgements[index];
  }

  /** As if the token had no readings, which would narrow its candidates. For a tag that is being written. */
  ofForm(block: Block, index: number): Judgement {
    const tokens: readonly Token[] = tokensOf(block);
    const cuts = this.byBlock.get(block)?.cuts ?? new Cuts(tokens);
    const from = cuts.atOrBefore(index - MARGIN);
    const context = tokens
      .slice(from, cuts.atOrAfter(index + MARGIN + 1))
      .with(index - from, { ...tokens[index], readings: [] });
    return this.model.judge(context, 'complete')[index - from];
  }

  /** What has been judged already. Costs nothing. */
  soFar(block: Block): Readonly<Judged> | undefined {
    return this.byBlock.get(block);
  }

  /** Brings the tokens that have been judged up to date with the lessons. Says whether that shows. */
  revise(block: Block, indices: readonly number[]): boolean {
    const judged = this.byBlock.get(block);
    let shows = false;
    for (const index of indices) {
      const old = judged?.judgements[index];
      if (!old || !this.tutor) continue;
      const revised = this.tutor.revise(this.model, tokensOf(block), judged.unrevised, index);
      const isAlike = revised.best.tag === old.best.tag && revised.best.lemma === old.best.lemma;
      // What is on the screen stays, unless it is wrong by more than this.
      if (isAlike && Math.abs(revised.confidence - old.confidence) < UNNOTICED) continue;
      judged.judgements[index] = revised;
      shows = true;
    }
    return shows;
  }

  private judgeWindow(block: Block, index: number): Judged {
    const tokens = tokensOf(block);
    const size = tokens.length <= 2 * WINDOW ? tokens.length : WINDOW;
    const judged = this.byBlock.get(block) ?? {
      cuts: new Cuts(tokens),
      unrevised: new Array<Judgement>(tokens.length),
      judgements: new Array<undefined>(tokens.length),
      count: 0,
    };
    const { cuts } = judged;
    // Competing tokens belong to the window of the first of them, so that they agree on one path.
    const nominal = size * Math.floor(cuts.atOrBefore(index) / size);
    const [from, to] = [cuts.atOrAfter(nominal), cuts.atOrAfter(nominal + size)];
    const contextFrom = cuts.atOrBefore(from - MARGIN);
    const fresh = this.model.judge(tokens.slice(contextFrom, cuts.atOrAfter(to + MARGIN)), 'review');

    const { unrevised } = judged;
    // Revising a token looks at its neighbours, which may lie in the margins.
    for (const [step, judgement] of fresh.entries()) {
      const at = contextFrom + step;
      if ((from <= at && at < to) || !unrevised[at]) unrevised[at] = judgement;
    }
    for (let at = from; at < to; at++)
      judged.judgements[at] = this.tutor?.revise(this.model, tokens, unrevised, at) ?? unrevised[at];
    judged.count += to - from;
    this.byBlock.set(block, judged);
    return judged;
  }
}
