import type { Weights } from '../../learners/crf/chain';
import { CrfDecoder } from '../../learners/crf/decoder';
import { LOWEST_SCORE } from '../../learners/crf/potentials';
import type { Constraints, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Scores, Tagger } from '../tagger';
import type { Features } from './features';
import { PartScorer, sumWeights } from './part-scorer';
import { Profiler, type Profile } from './profile';
import { surroundingsOf } from './surroundings';

/** A word with the part of its scores that no context changes. */
interface ScoredWord {
  readonly profile: Profile;
  readonly size: number;
  /** For each candidate: its label, and its score out of context. */
  readonly states: readonly number[];
}

const TABULATED_POTENTIALS = 4096;

/**
 * Gives what decoding the chains of `ChainMaker` would, without listing their features: what depends on
 * a word alone is weighed once for all its tokens. Scores are whole numbers, in the units of the table.
 */
export class CrfTagger implements Tagger {
  private readonly profiler: Profiler;
  private readonly parts: PartScorer;
  private readonly decoder: CrfDecoder;
  private readonly scored = new WordCache((word) => this.scoreWord(word));
  /** [how far a score is behind the best] its potential. */
  private readonly potentials: Float64Array;
  // Room for the candidates of one word.
  private totals = new Int32Array(0);
  private ownLabels = new Int32Array(0);

  constructor(
    private readonly features: Features,
    private readonly weights: Weights,
  ) {
    this.profiler = new Profiler(features.labels);
    this.parts = new PartScorer(weights.table, features.labels);
    this.decoder = new CrfDecoder(weights, features.transitions);
    this.potentials = new Float64Array(TABULATED_POTENTIALS).map((_, behind) => this.potential(behind));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const scored = words.map((word) => this.scored.get(word));
    const profiles = scored.map(({ profile }) => profile);
    this.decoder.lattice.reset(scored);
    for (let index = 0; index < words.length; index++) this.fillNodes(scored[index], profiles, index);
    const posterior = this.decoder.decodeLattice(constraints);
    return words.map((_, index) => posterior.marginals(index));
  }

  private fillNodes({ size, states }: ScoredWord, profiles: readonly Profile[], index: number): void {
    const { features, totals, potentials } = this;
    const { nodes, labels, nodeStart } = this.decoder.lattice;
    const start = nodeStart[index];
    if (size === 1) {
      labels[start] = states[0];
      nodes[start] = 1;
      return;
    }
    const around = surroundingsOf(profiles, index);
    for (let state = 0; state < size; state++) {
      labels[start + state] = states[2 * state];
      const agreement = features.ofAgreement(features.labels.byId(states[2 * state]), around);
      totals[state] = states[2 * state + 1] + sumWeights(this.weights.table, agreement);
    }
    this.parts.add(features.ofContext(profiles, index, around), labels, start, size, totals);

    let highest = totals[0];
    for (let state = 1; state < size; state++) highest = Math.max(highest, totals[state]);
    for (let state = 0; state < size; state++) {
      const behind = highest - totals[state];
      nodes[start + state] = behind < TABULATED_POTENTIALS ? potentials[behind] : this.potential(behind);
    }
  }

  private potential(behind: number): number {
    return Math.exp(Math.max(-behind * this.weights.scale, LOWEST_SCORE));
  }

  private scoreWord(word: Word): ScoredWord {
    const size = word.candidates.length;
    if (this.totals.length < size) {
      this.totals = new Int32Array(2 * size);
      this.ownLabels = new Int32Array(2 * size);
    }
    const { features, totals, ownLabels } = this;
    const profile = this.profiler.profileOf(word);
    for (let state = 0; state < size; state++) {
      const candidate = word.candidates[state];
      ownLabels[state] = features.labels.of(candidate.tag).tag.id;
      if (size === 1) return { profile, size, states: [ownLabels[0], 0] };
      this.parts.register(ownLabels[state]);
      totals[state] = sumWeights(this.weights.table, features.ofCandidate(word, profile, candidate));
    }
    this.parts.add(features.ofWord(profile), ownLabels, 0, size, totals);
    const states = new Array<number>(2 * size);
    for (let state = 0; state < size; state++) {
      states[2 * state] = ownLabels[state];
      states[2 * state + 1] = totals[state];
    }
    return { profile, size, states };
  }
}
