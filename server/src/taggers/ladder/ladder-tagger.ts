import { argMax, normalised } from '../../base/collections';
import { hashText } from '../../base/hash';
import { mix } from '../../learners/mixture';
import type { Constraints, Word } from '../../morphology/word';
import type { WordCache } from '../../morphology/word-cache';
import type { Scores, Tagger } from '../tagger';
import type { Tier } from '../tiers';
import { contextsAt, LABEL, REACH, ROW, type Strip } from './components';
import { estimate, Memory, priorOf } from './memory';
import { problemOf, RUNGS, type Problem } from './problems';
import { firstStandings, UNSOLVED, type Standing } from './standing';
import type { LadderMemory, TierData } from './training';

interface TierModel {
  readonly memory: Memory;
  readonly specific: ReadonlySet<string>;
  readonly weights: TierData['weights'];
}

interface Token {
  readonly word: Word;
  readonly position: number;
  readonly allowed: readonly boolean[] | undefined;
  /** [candidate] its odds against the one that the ladder ends with. */
  readonly odds: number[];
  standing: Standing;
  /** What it took in the current tier. */
  option: number;
}

/** Gives the candidates of a group these odds at most, and less to those that the form makes less likely. */
function setOdds({ word, odds }: Token, group: readonly number[], most: number): void {
  const best = Math.max(...group.map((candidate) => priorOf(word, candidate)));
  for (const candidate of group) odds[candidate] = (most * priorOf(word, candidate)) / best;
}

/** Keeps an option that lost a tie behind the one that won it. */
const LOSER = 0.999;

/** Figure 1, once for each tier. */
export class LadderTagger implements Tagger {
  private readonly first: WordCache<Standing>;
  private readonly models: readonly TierModel[];

  constructor({ forms, rowOf, tierData }: LadderMemory, tiers: readonly Tier[]) {
    this.first = firstStandings(tiers);
    this.models = tierData.map(({ rows, index, specific, weights }) => ({
      memory: new Memory({ forms, rowOf, rows }, index),
      specific: new Set(specific),
      weights,
    }));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const length = words.length + 2 * REACH;
    const strip = {
      forms: new Int32Array(length),
      rowOf: new Int32Array(length),
      rows: new Int32Array(length * ROW),
    };
    const tokens = words.map((word, index): Token => {
      const position = index + REACH;
      strip.forms[position] = hashText(word.lower);
      strip.rowOf[position] = position;
      const allowed = constraints?.[index]?.includes(true) ? constraints[index] : undefined;
      const odds = word.candidates.map(() => 1);
      return { word, position, allowed, odds, standing: this.first.get(word), option: 0 };
    });
    for (const model of this.models) {
      if (tokens.some(({ standing }) => standing.options.length > 1)) climb(model, tokens, strip);
      for (const token of tokens) {
        token.standing = token.standing.after(token.option);
        token.option = 0;
      }
    }
    return tokens.map((token) => {
      setOdds(token, token.standing.inPlay, 1);
      return normalised(token.odds);
    });
  }
}

function climb({ memory, specific, weights }: TierModel, tokens: readonly Token[], strip: Strip): void {
  const waiting = RUNGS.map((): [Token, Problem][] => []);
  for (const token of tokens) {
    const { word, position, allowed, standing } = token;
    const contested = standing.options.length > 1;
    const open = contested ? standing.optionsWith(allowed) : [0];
    strip.rows[position * ROW] = standing.values;
    strip.rows[position * ROW + 1] = standing.tags;
    strip.rows[position * ROW + LABEL] = open.length === 1 ? standing.labels[open[0]] : UNSOLVED;
    if (!contested) continue;
    const problem = problemOf(word, standing, specific, memory.has);
    waiting[RUNGS.indexOf(problem.rung)].push([token, problem]);
  }

  for (const problems of waiting) {
    for (const [token, { rung, event, subset = rung }] of problems) {
      const { word, position, allowed, standing } = token;
      const estimates = estimate(memory.countsOf(event), contextsAt(strip, position), word, standing);
      const mixed = mix(estimates, standing.options.length, weights[subset] ?? weights[rung]);
      const open = standing.optionsWith(allowed);
      token.option = open[argMax(open.map((option) => mixed[option]))];
      strip.rows[position * ROW + LABEL] = standing.labels[token.option];
      for (const [option, group] of standing.options.entries())
        if (option !== token.option) setOdds(token, group, (LOSER * mixed[option]) / mixed[token.option]);
    }
  }
}
