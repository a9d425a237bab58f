import { addTo, getOrAdd } from '../../base/collections';
import { hashText } from '../../base/hash';
import { fitMixture, type MixtureExample } from '../../learners/mixture';
import { shuffled, type Random } from '../../learners/random';
import type { TrainingSentence, Word } from '../../morphology/word';
import type { TrainingContext } from '../tagger';
import type { Tier } from '../tiers';
import { contextsAt, LABEL, REACH, ROW, type Strip } from './components';
import { estimate, ESTIMATES, indexEvents, Memory, type EventIndex } from './memory';
import { affixEvents, ambiguityEvent, formEvent, problemOf, RUNGS, type Problem } from './problems';
import { firstStandings, UNSOLVED, type Standing } from './standing';

export interface LadderSettings {
  readonly specificWords: number | readonly string[];
  readonly frequentCount: number;
  readonly affixCount: number;
  readonly restarts: number;
}

export interface TierData {
  /** The rows of the corpus's strip. */
  readonly rows: Int32Array;
  readonly index: EventIndex;
  readonly specific: readonly string[];
  /** By the name of a rung or a subset. */
  readonly weights: Readonly<Record<string, readonly number[]>>;
}

export interface LadderMemory extends Omit<Strip, 'rows'> {
  readonly tierData: readonly TierData[];
}

/** What a tier starts from in a token, and its right option. Tokens that fare alike in all tiers share a row. */
interface Step {
  readonly standing: Standing;
  readonly right: number;
}

/** A training token that a tier has to choose for. */
interface Case extends Step {
  readonly position: number;
  readonly word: Word;
  readonly supplied: boolean;
}

/** With fewer examples, weights of their own would fit a subset's accidents. */
const OWN_WEIGHTS_FROM = 500;
const MAX_EXAMPLES = 20_000;

function stepsOf(first: Standing, gold: readonly boolean[] | undefined, tiers: number): [Step[], Standing] {
  const steps: Step[] = [];
  let standing = first;
  while (steps.length < tiers) {
    const open = standing.options.length === 1 ? [0] : standing.optionsWith(gold);
    const right = open.length === 1 ? open[0] : UNSOLVED;
    steps.push({ standing, right });
    standing = standing.after(right);
  }
  return [steps, standing];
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

/** Table I, less the events with too few tokens to stand on their own. */
function indexCases(
  cases: readonly Case[],
  specific: ReadonlySet<string>,
  settings: LadderSettings,
): EventIndex {
  const occurrences = new Map<number, number[]>();
  const enough = new Map<number, number[]>();
  for (const { position, word, standing } of cases) {
    const add = (event: number, needed: number): void => {
      const positions = getOrAdd(occurrences, event, () => []);
      if (positions.push(position) === needed) enough.set(event, positions);
    };
    if (word.unknown) {
      const events = affixEvents(word, standing);
      events.forEach((event, index) => add(event, index < events.length - 1 ? settings.affixCount : 1));
    } else {
      const needed = specific.has(word.lower) && standing.tier === 0 ? 2 : settings.frequentCount;
      add(formEvent(word, standing), needed);
      add(ambiguityEvent(standing), 1);
    }
  }
  return indexEvents(enough);
}

/** Each token as if it were new: without its own counts, and blind to neighbours that are solved after it. */
function leaveOneOut(
  cases: readonly Case[],
  problems: readonly Problem[],
  corpus: Strip,
  memory: Memory,
): Map<Problem, MixtureExample> {
  const turns = new Float64Array(corpus.forms.length);
  const byEvent = new Map<number, number[]>();
  for (const [index, { rung, event }] of problems.entries()) {
    turns[cases[index].position] = RUNGS.indexOf(rung) * turns.length + cases[index].position;
    if (!cases[index].supplied) getOrAdd(byEvent, event, () => []).push(index);
  }
  const examples = new Map<Problem, MixtureExample>();
  for (const [event, members] of byEvent) {
    const counts = memory.count(event);
    for (const index of members) {
      const { position, word, standing, right } = cases[index];
      const contexts = contextsAt(corpus, position, (at) => turns[at] > turns[position]);
      const estimates = estimate(counts, contexts, word, standing, right);
      examples.set(problems[index], { estimates, options: standing.options.length, right });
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
  for (const rung of RUNGS) {
    const all: MixtureExample[] = [];
    const subsets = new Map<string, MixtureExample[]>();
    for (const [problem, example] of examples) {
      if (problem.rung !== rung) continue;
      all.push(example);
      if (problem.subset) getOrAdd(subsets, problem.subset, () => []).push(example);
    }
    weights[rung] = fit(all, new Array<number>(ESTIMATES).fill(1));
    for (const [subset, members] of subsets)
      if (members.length >= OWN_WEIGHTS_FROM) weights[subset] = fit(members, weights[rung]);
  }
  return weights;
}

/** Each tier learns from the corpus as it is once the tiers before have decided rightly. */
export function trainLadder(
  sentences: readonly TrainingSentence[],
  tiers: readonly Tier[],
  settings: LadderSettings,
  { random, progress }: TrainingContext,
): LadderMemory {
  const length = sentences.reduce((total, { words }) => total + words.length + REACH, REACH);
  const forms = new Int32Array(length);
  const rowOf = new Int32Array(length);
  const first = firstStandings(tiers);
  const rowSteps: Step[][] = [[]];
  const rowByEnd = new Map<Standing, number>();
  const casesByTier = tiers.map((): Case[] => []);
  let position = REACH;
  for (const { words, gold, supplied } of sentences) {
    for (const [index, word] of words.entries()) {
      const [steps, end] = stepsOf(first.get(word), gold[index], tiers.length);
      forms[position] = hashText(word.lower);
      rowOf[position] = getOrAdd(rowByEnd, end, () => rowSteps.push(steps) - 1);
      for (const { standing, right } of steps) {
        if (right !== UNSOLVED && standing.options.length > 1)
          casesByTier[standing.tier].push({ standing, right, position, word, supplied: supplied[index] });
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
      const { standing, right } = rowSteps[row][tier];
      rows.set([standing.values, standing.tags], row * ROW);
      rows[row * ROW + LABEL] = right === UNSOLVED ? UNSOLVED : standing.labels[right];
    }
    const corpus = { forms, rowOf, rows };
    const specific = new Set(specificForms(cases, settings.specificWords));
    const index = indexCases(cases, specific, settings);
    const memory = new Memory(corpus, index);
    const problems = cases.map(({ word, standing }) => problemOf(word, standing, specific, memory.has));
    const weights = fitWeights(leaveOneOut(cases, problems, corpus, memory), settings.restarts, random);
    progress((done += cases.length) / work);
    return { rows, index, specific: [...specific], weights };
  });
  return { forms, rowOf, tierData };
}
