import { addTo, normalised } from '../base/collections';

/** One of the options in a decision. */
export interface RankedOption {
  /** Its log odds before anything is learned. */
  readonly offset: number;
  /** Feature hashes. */
  readonly features: readonly number[];
}

/** What one decision did to the weights. */
export interface Step {
  readonly slots: readonly number[];
  /** [slot] its gradient, and how far its weight moved. */
  readonly changes: readonly number[];
}

const SLOTS = 2 ** 20;
/** AdaGrad's starting sum, which keeps a small gradient from making a whole step. */
const INITIAL_SQUARES = 1;
const MIN_GRADIENT = 0.02;

/** A log-linear ranker that learns from one decision at a time, and can undo any of them. */
export class OnlineRanker {
  private readonly weights = new Float32Array(SLOTS);
  private readonly squares = new Float32Array(SLOTS);

  constructor(private readonly learningRate: number) {}

  /** [option] */
  probabilities(options: readonly RankedOption[]): number[] {
    const scores = options.map(({ offset, features }) =>
      features.reduce((score, feature) => score + this.weights[feature & (SLOTS - 1)], offset),
    );
    const top = Math.max(...scores);
    return normalised(scores.map((score) => Math.exp(score - top)));
  }

  learn(options: readonly RankedOption[], right: number): Step {
    const gradients = new Map<number, number>();
    for (const [option, probability] of this.probabilities(options).entries()) {
      const gradient = Number(option === right) - probability;
      if (Math.abs(gradient) < MIN_GRADIENT) continue;
      for (const feature of options[option].features) addTo(gradients, feature & (SLOTS - 1), gradient);
    }
    const step = { slots: [] as number[], changes: [] as number[] };
    for (const [slot, gradient] of gradients) {
      if (Math.abs(gradient) < MIN_GRADIENT) continue;
      this.squares[slot] += gradient * gradient;
      const move = (this.learningRate * gradient) / Math.sqrt(INITIAL_SQUARES + this.squares[slot]);
      this.weights[slot] += move;
      step.slots.push(slot);
      step.changes.push(gradient, move);
    }
    return step;
  }

  /** Undoes a step. That is exact only for the latest, since later steps are not recomputed. */
  undo({ slots, changes }: Step): void {
    for (const [index, slot] of slots.entries()) {
      this.squares[slot] -= changes[2 * index] ** 2;
      this.weights[slot] -= changes[2 * index + 1];
    }
  }
}
