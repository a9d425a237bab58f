import { addTo, getOrAdd } from '../../base/collections';
import { hashText } from '../../base/hash';
import { fitMixture, type MixtureExample } from '../../learners/mixture';
import { shuffled, type Random } from '../../learners/random';
import type { TrainingSentence, Word } from '../../morphology/word';
import type { TrainingContext } from '../tagger';
import type { TierNames } from '../tiers';
import { contextsAt, LABEL, REACH, ROW, type TokenTable } from './components';
import { estimate, ESTIMATES, indexEvents, EventCounts, type EventIndex } from './counts';
import { affixEvents, ambiguityEvent, formEvent, problemOf, PROBLEM_CLASSES, type Problem } from './problems';
import { firstStates, UNSOLVED, type TierState } from './tier-state';

export interface LadderSettings {
  readonly specificWords: number | readonly string[];
  readonly frequentCount: number;
  readonly affixCount: number;
  readonly restarts: number;
}

export interface TierData {
  /** This tier's `TokenTable.rows` for the corpus. */
  readonly rows: Int32Array;
  readonly index: EventIndex;
  readonly specific: readonly string[];
  /** The mixture weights, by the name of a problem class or a subset. */
  readonly weights: Readonly<Record<string, readonly number[]>>;
}

/** The training corpus in running order, which the method needs for counting contexts while it tags. */
export interface StoredCorpus extends Omit<TokenTable, 'rows'> {
  readonly tierData: readonly TierData[];
}

/** A token's state in one tier, and its right option. Tokens with the same steps in all tiers share a row. */
interface Step {
  readonly state: TierState;
  readonly right: number;
}

/** A training token that a tier has to choose for. */
interface Case extends Step {
  readonly position: number;
  readonly word: Word;
  readonly supplied: boolean;
}

/** A subset with fewer examples would overfit weights of its own. */
const OWN_WEIGHTS_FROM = 500;
const MAX_EXAMPLES = 20_000;

function stepsOf(first: TierState, gold: readonly boolean[] | undefined, tiers: number): [Step[], TierState] {
  const steps: Step[] = [];
  let state = first;
  while (steps.length < tiers) {
    const open = state.options.length === 1 ? [0] : state.optionsWith(gold);
    const right = open.length === 1 ? open[0] : UNSOLVED;
    steps.push({ state, right });
    state = state.after(right);
  }
  return [steps, state];
}

function specificForms(cases: readonly Case[], asked: LadderSettings['specificWords']): string[] {
  if (typeof asked !== 'number') return asked.map((form) => form.normalize().toLowerCase());
  const counts = new Map<string, number>();
  for (const { word } of cases) if (!word.unknown) addTo(counts, word.lower);
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, asked)
    .map(([form]) => form);
}

/** Indexes the training tokens by the events of Table I, and drops the events that have too few. */
function indexCases(
  cases: readonly Case[],
  specific: ReadonlySet<string>,
  settings: LadderSettings,
): EventIndex {
  const occurrences = new Map<number, number[]>();
  const enough = new Map<number, number[]>();
  for (const { position, word, state } of cases) {
    const add = (event: number, needed: number): void => {
      const positions = getOrAdd(occurrences, event, () => []);
      if (positions.push(position) === needed) enough.set(event, positions);
    };
    if (word.unknown) {
      const events = affixEvents(word, state);
      events.forEach((event, index) => add(event, index < events.length - 1 ? settings.affixCount : 1));
    } else {
      const needed = specific.has(word.lower) && state.tier === 0 ? 2 : settings.frequentCount;
      add(formEvent(word, state), needed);
      add(ambiguityEvent(state), 1);
    }
  }
  return indexEvents(enough);
}

/** Estimates each token as if it were new: without its own counts, or the labels of neighbours solved after it. */
function leaveOneOut(
  cases: readonly Case[],
  problems: readonly Problem[],
  corpus: TokenTable,
  eventCounts: EventCounts,
): Map<Problem, MixtureExample> {
  const order = new Float64Array(corpus.forms.length);
  const byEvent = new Map<number, number[]>();
  for (const [index, { problemClass, event }] of problems.entries()) {
    order[cases[index].position] =
      PROBLEM_CLASSES.indexOf(problemClass) * order.length + cases[index].position;
    if (!cases[index].supplied) getOrAdd(byEvent, event, () => []).push(index);
  }
  const examples = new Map<Problem, MixtureExample>();
  for (const [event, members] of byEvent) {
    const counts = eventCounts.count(event);
    for (const index of members) {
      const { position, word, state, right } = cases[index];
      const contexts = contextsAt(corpus, position, (at) => order[at] > order[position]);
      const estimates = estimate(counts, contexts, word, state, right);
      examples.set(problems[index], { estimates, options: state.options.length, right });
    }
  }
  return examples;
}

function fitWeights(
  examples: ReadonlyMap<Problem, MixtureExample>,
  restarts: number,
  random: Random,
): TierData['weights'] {
  const fit = (members: readonly MixtureExample[], start: readonly number[]): number[] =>
    fitMixture(shuffled(members, random).slice(0, MAX_EXAMPLES), start, restarts, random);
  const weights: Record<string, readonly number[]> = {};
  for (const problemClass of PROBLEM_CLASSES) {
    const all: MixtureExample[] = [];
    const subsets = new Map<string, MixtureExample[]>();
    for (const [problem, example] of examples) {
      if (problem.problemClass !== problemClass) continue;
      all.push(example);
      if (problem.subset) getOrAdd(subsets, problem.subset, () => []).push(example);
    }
    weights[problemClass] = fit(all, new Array<number>(ESTIMATES).fill(1));
    for (const [subset, members] of subsets)
      if (members.length >= OWN_WEIGHTS_FROM) weights[subset] = fit(members, weights[problemClass]);
  }
  return weights;
}

/** Each tier learns from the corpus narrowed to the right values of the tiers before it. */
export function trainLadder(
  sentences: readonly TrainingSentence[],
  tiers: TierNames,
  settings: LadderSettings,
  { tagset, random, progress }: TrainingContext,
): StoredCorpus {
  const length = sentences.reduce((total, { words }) => total + words.length + REACH, REACH);
  const forms = new Int32Array(length);
  const rowOf = new Int32Array(length);
  const first = firstStates(tiers, tagset);
  const rowSteps: Step[][] = [[]];
  const rowByEnd = new Map<TierState, number>();
  const casesByTier = tiers.map((): Case[] => []);
  let position = REACH;
  for (const { words, gold, supplied } of sentences) {
    for (const [index, word] of words.entries()) {
      const [steps, end] = stepsOf(first.get(word), gold[index], tiers.length);
      forms[position] = hashText(word.lower);
      rowOf[position] = getOrAdd(rowByEnd, end, () => rowSteps.push(steps) - 1);
      for (const { state, right } of steps) {
        if (right !== UNSOLVED && state.options.length > 1)
          casesByTier[state.tier].push({ state, right, position, word, supplied: supplied[index] });
      }
      position++;
    }
    position += REACH;
  }

  const work = casesByTier.reduce((total, cases) => total + cases.length, 1);
  let done = 0;
  const tierData = casesByTier.map((cases, tier) => {
    const rows = new Int32Array(cases.length > 0 ? rowSteps.length * ROW : 0);
    for (let row = 1; row * ROW < rows.length; row++) {
      const { state, right } = rowSteps[row][tier];
      rows.set([state.values, state.tags], row * ROW);
      rows[row * ROW + LABEL] = right === UNSOLVED ? UNSOLVED : state.labels[right];
    }
    const corpus = { forms, rowOf, rows };
    const specific = new Set(specificForms(cases, settings.specificWords));
    const index = indexCases(cases, specific, settings);
    const eventCounts = new EventCounts(corpus, index);
    const problems = cases.map(({ word, state }) => problemOf(word, state, specific, eventCounts.has));
    const weights = fitWeights(leaveOneOut(cases, problems, corpus, eventCounts), settings.restarts, random);
    progress((done += cases.length) / work);
    return { rows, index, specific: [...specific], weights };
  });
  return { forms, rowOf, tierData };
}
