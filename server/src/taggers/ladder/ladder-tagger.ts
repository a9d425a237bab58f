import { argMax, normalised } from '../../base/collections';
import { hashText } from '../../base/hash';
import { mix } from '../../learners/mixture';
import type { Constraints, Word } from '../../morphology/word';
import type { WordCache } from '../../morphology/word-cache';
import type { Tagset } from '../../tagset/tagset';
import type { Scores, Tagger } from '../tagger';
import type { TierNames } from '../tiers';
import { contextsAt, LABEL, REACH, ROW, type TokenTable } from './components';
import { estimate, EventCounts, priorOf } from './counts';
import { problemOf, PROBLEM_CLASSES, type Problem } from './problems';
import { firstStates, UNSOLVED, type TierState } from './tier-state';
import type { StoredCorpus, TierData } from './training';

interface TierModel {
  readonly eventCounts: EventCounts;
  readonly specific: ReadonlySet<string>;
  readonly weights: TierData['weights'];
}

interface Token {
  readonly word: Word;
  readonly position: number;
  readonly allowed: readonly boolean[] | undefined;
  /** [candidate] its odds against the candidate that wins in the end. */
  readonly odds: number[];
  state: TierState;
  /** The option that it took in the current tier. */
  option: number;
}

/** Gives the group's candidate with the highest prior these odds, and the others less, in proportion to their priors. */
function setOdds({ word, odds }: Token, group: readonly number[], most: number): void {
  const best = Math.max(...group.map((candidate) => priorOf(word, candidate)));
  for (const candidate of group) odds[candidate] = (most * priorOf(word, candidate)) / best;
}

/** Keeps an option that lost a tie behind the one that won it. */
const TIE_BREAK = 0.999;

/** Runs the algorithm of the paper's Figure 1 once for each tier. */
export class LadderTagger implements Tagger {
  private readonly first: WordCache<TierState>;
  private readonly models: readonly TierModel[];

  constructor({ forms, rowOf, tierData }: StoredCorpus, tiers: TierNames, tagset: Tagset) {
    this.first = firstStates(tiers, tagset);
    this.models = tierData.map(({ rows, index, specific, weights }) => ({
      eventCounts: new EventCounts({ forms, rowOf, rows }, index),
      specific: new Set(specific),
      weights,
    }));
  }

  score(words: readonly Word[], constraints?: Constraints): Scores {
    const length = words.length + 2 * REACH;
    const table = {
      forms: new Int32Array(length),
      rowOf: new Int32Array(length),
      rows: new Int32Array(length * ROW),
    };
    const tokens = words.map((word, index): Token => {
      const position = index + REACH;
      table.forms[position] = hashText(word.lower);
      table.rowOf[position] = position;
      const allowed = constraints?.[index]?.includes(true) ? constraints[index] : undefined;
      const odds = word.candidates.map(() => 1);
      return { word, position, allowed, odds, state: this.first.get(word), option: 0 };
    });
    for (const model of this.models) {
      if (tokens.some(({ state }) => state.options.length > 1)) solveTier(model, tokens, table);
      for (const token of tokens) {
        token.state = token.state.after(token.option);
        token.option = 0;
      }
    }
    return tokens.map((token) => {
      setOdds(token, token.state.remaining.candidates, 1);
      return normalised(token.odds);
    });
  }
}

function solveTier(
  { eventCounts, specific, weights }: TierModel,
  tokens: readonly Token[],
  table: TokenTable,
): void {
  const waiting = PROBLEM_CLASSES.map((): [Token, Problem][] => []);
  for (const token of tokens) {
    const { word, position, allowed, state } = token;
    const ambiguous = state.options.length > 1;
    const open = ambiguous ? state.optionsWith(allowed) : [0];
    table.rows[position * ROW] = state.values;
    table.rows[position * ROW + 1] = state.tags;
    table.rows[position * ROW + LABEL] = open.length === 1 ? state.labels[open[0]] : UNSOLVED;
    if (!ambiguous) continue;
    const problem = problemOf(word, state, specific, eventCounts.has);
    waiting[PROBLEM_CLASSES.indexOf(problem.problemClass)].push([token, problem]);
  }

  for (const problems of waiting) {
    for (const [token, { problemClass, event, subset = problemClass }] of problems) {
      const { word, position, allowed, state } = token;
      const estimates = estimate(eventCounts.countsOf(event), contextsAt(table, position), word, state);
      const mixed = mix(estimates, state.options.length, weights[subset] ?? weights[problemClass]);
      const open = state.optionsWith(allowed);
      token.option = open[argMax(open.map((option) => mixed[option]))];
      table.rows[position * ROW + LABEL] = state.labels[token.option];
      for (const [option, group] of state.options.entries())
        if (option !== token.option) setOdds(token, group, (TIE_BREAK * mixed[option]) / mixed[token.option]);
    }
  }
}
