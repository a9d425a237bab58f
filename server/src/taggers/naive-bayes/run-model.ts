import { combine } from '../../base/hash';
import { viterbi, type Decoding } from '../../learners/viterbi';
import type { Constraints } from '../../morphology/word';
import { lookBacks, prefixesAt, readsOwnDecision, type Place } from './context';
import type { ContextCounts } from './context-counts';
import type { Decision, Scope, TagList } from './tag-list';
import type { Run, Template } from './templates';

/** One template's factor in equation 1. */
interface Factor {
  readonly template: Template;
  readonly counts: ContextCounts;
  /** Its index among the run's targets. */
  readonly target: number;
  /** Whether it also multiplies in P(value), as one template of each target does. */
  readonly hasPrior: boolean;
  readonly lookBacks: ReturnType<typeof lookBacks>;
  readonly readsOwnDecision: boolean;
}

export interface RunSettings {
  readonly beam: number;
  /** Models from before it was stored have 0. */
  readonly priorWeight?: number;
}

export interface RunResult extends Decoding {
  /** [token] what `path` and `through` index. */
  readonly decisions: readonly (readonly Decision[])[];
}

/** [decision] its log-probability, given the decisions before. */
type Step = (history: readonly number[]) => readonly number[];

const CERTAIN = [0];
/** Keeps the logarithm finite. */
const LEAST_PRIOR = 1e-9;

function logShares(logs: readonly number[]): number[] {
  const most = logs.reduce((a, b) => Math.max(a, b));
  const total = most + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - most), 0));
  return logs.map((log) => log - total);
}

/** Whether the decision keeps an allowed candidate, and leaves nothing open that the allowed ones settle. */
function fits(
  { values, kept }: Decision,
  list: TagList,
  allowed: readonly boolean[],
  { targets }: Scope,
): boolean {
  const left = kept.filter((candidate) => allowed[candidate]);
  return (
    left.length > 0 && targets.every((target, index) => list.commonValue(left, target) === values[index])
  );
}

/** One run of the cascade, ready to decide. */
export class RunModel {
  /** The order of the Markov chain that the templates imply. */
  readonly order: number;
  private readonly factors: readonly Factor[];

  constructor(
    run: Run,
    counts: readonly ContextCounts[],
    readonly scope: Scope,
    private readonly settings: RunSettings,
  ) {
    this.factors = run.map((template, index) => ({
      template,
      counts: counts[index],
      target: scope.targets.indexOf(template.target),
      hasPrior: run.findIndex(({ target }) => target === template.target) === index,
      lookBacks: lookBacks(template, scope.targets),
      readsOwnDecision: readsOwnDecision(template),
    }));
    this.order = Math.max(0, ...this.factors.flatMap((factor) => factor.lookBacks.map(({ back }) => back)));
  }

  decide(lists: readonly TagList[], constraints?: Constraints): RunResult {
    const decisions = lists.map((list) => list.decisions(this.scope));
    const steps = lists.map((list, position): Step => {
      if (decisions[position].length === 1) return () => CERTAIN;
      const step = this.stepAt(lists, decisions, position);
      const allowed = constraints?.[position];
      const open =
        allowed && decisions[position].map((decision) => fits(decision, list, allowed, this.scope));
      if (!open?.includes(true)) return step;
      // The open decisions keep their own probabilities, which are evidence about the tokens before.
      return (history) => step(history).map((log, decision) => (open[decision] ? log : -Infinity));
    });
    const chain = {
      sizes: decisions.map(({ length }) => length),
      order: this.order,
      step: (position: number, history: readonly number[]) => steps[position](history),
    };
    return { decisions, ...viterbi(chain, this.settings.beam) };
  }

  /** Equation 1 for one token, given the decisions before it. Histories that a factor cannot tell apart share its work. */
  private stepAt(lists: readonly TagList[], decisions: RunResult['decisions'], position: number): Step {
    const own = decisions[position];
    const factors = this.factors.filter(({ template }) => lists[position].isAmbiguous(template.target));
    const known = new Map<number, readonly number[]>();
    let before: readonly number[] = [];
    let weighed = own[0];
    const place: Place = {
      lists,
      position,
      targets: this.scope.targets,
      decided: (back) => (back === 0 ? weighed : decisions[position - back][before[back - 1]]).values,
    };
    const weigh = ({ template, counts, target, hasPrior, readsOwnDecision }: Factor): number[] => {
      let prefix: number | undefined;
      return own.map((decision) => {
        weighed = decision;
        if (prefix === undefined || readsOwnDecision)
          prefix = counts.longestAllowed(prefixesAt(template, place));
        const value = decision.values[target];
        return Math.log(counts.likelihood(prefix, value) * (hasPrior ? counts.frequency(value) : 1));
      });
    };

    const { priorWeight = 0 } = this.settings;
    const priors = own.map(
      (decision) => priorWeight * Math.log(lists[position].priorOf(decision, this.scope) + LEAST_PRIOR),
    );

    return (history) => {
      before = history;
      const logs = [...priors];
      factors.forEach((factor, index) => {
        let key = combine(index, 0);
        for (const { back, target } of factor.lookBacks)
          if (back <= position) key = combine(key, place.decided(back)[target]);
        let terms = known.get(key);
        if (!terms) known.set(key, (terms = weigh(factor)));
        for (let decision = 0; decision < logs.length; decision++) logs[decision] += terms[decision];
      });
      return logShares(logs);
    };
  }
}
