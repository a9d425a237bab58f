import type { Weights } from '../../learners/crf/chain';
import { CrfDecoder } from '../../learners/crf/decoder';
import { LOWEST_SCORE } from '../../learners/crf/potentials';
import type { Constraints, Word } from '../../morphology/word';
import { WordCache } from '../../morphology/word-cache';
import type { Grammar } from '../grammar';
import type { Scores, Tagger } from '../tagger';
import { AGREEMENT_WIDTH, writeAgreement } from './agreement';
import { CONTEXT, OWN, WIDTH, writeContextFeatures, writeOwnFeatures } from './features';
import { Labels } from './labels';
import { PartScorer, sumWeights } from './part-scorer';
import { EVIDENCE_WIDTH, Profiler, writeEvidence, type Profile } from './profile';
import { surroundingsOf } from './surroundings';

/** What a word brings to any sentence. */
interface Known {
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
  private readonly labels: Labels;
  private readonly profiler: Profiler;
  private readonly parts: PartScorer;
  private readonly decoder: CrfDecoder;
  private readonly known = new WordCache((word) => this.meet(word));
  /** [how far a score is behind the best] its potential. */
  private readonly potentials: Float64Array;
  private readonly features = new Int32Array(WIDTH);
  // Room for the candidates of one word.
  private totals = new Int32Array(0);
  private ownLabels = new Int32Array(0);
  private evidence = new Int32Array(0);

  constructor(
    grammar: Grammar,
    parts: readonly string[],
    private readonly weights: Weights,
  ) {
    this.labels = new Labels(grammar, parts);
    this.profiler = new Profiler(grammar, this.labels);
    this.parts = new PartScorer(weights.table, this.labels, parts.length);
    this.decoder = new CrfDecoder(weights, this.labels.transitions);
    this.potentials = new Float64Array(TABULATED_POTENTIALS).map((_, behind) => this.potential(behind));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const known = words.map((word) => this.known.get(word));
    const profiles = known.map(({ profile }) => profile);
    this.decoder.lattice.reset(known);
    for (let index = 0; index < words.length; index++) this.fillNodes(known[index], profiles, index);
    const posterior = this.decoder.decodeLattice(constraints);
    return words.map((_, index) => posterior.marginals(index));
  }

  private fillNodes({ size, states }: Known, profiles: readonly Profile[], index: number): void {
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
      writeAgreement(this.labels.numbered(states[2 * state]), around, features, 0);
      totals[state] = states[2 * state + 1] + sumWeights(this.weights.table, features, 0, AGREEMENT_WIDTH);
    }
    writeContextFeatures(profiles, index, around, features, 0);
    this.parts.add(features, CONTEXT, labels, start, size, totals);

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

  private meet(word: Word): Known {
    const size = word.candidates.length;
    if (this.totals.length < size) {
      this.totals = new Int32Array(2 * size);
      this.ownLabels = new Int32Array(2 * size);
      this.evidence = new Int32Array(2 * size * EVIDENCE_WIDTH);
    }
    const { features, totals, ownLabels, evidence } = this;
    const profile = this.profiler.profileOf(word);
    writeEvidence(word, profile, evidence, 0, EVIDENCE_WIDTH);
    for (let state = 0, at = 0; state < size; state++, at += EVIDENCE_WIDTH) {
      ownLabels[state] = this.labels.of(word.candidates[state].tag).tag.id;
      this.parts.admit(ownLabels[state]);
      totals[state] = sumWeights(this.weights.table, evidence, at, at + EVIDENCE_WIDTH);
    }
    writeOwnFeatures(profile, features, 0);
    this.parts.add(features, OWN, ownLabels, 0, size, totals);
    const states = new Array<number>(2 * size);
    for (let state = 0; state < size; state++) {
      states[2 * state] = ownLabels[state];
      states[2 * state + 1] = totals[state];
    }
    return { profile, size, states };
  }
}
