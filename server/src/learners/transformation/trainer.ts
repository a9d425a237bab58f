import { getOrAdd } from '../../base/collections';
import { combine } from '../../base/hash';
import { BucketQueue, type Queued } from './bucket-queue';
import { measureTrust, type Transformations } from './transformer';
import { reachOf, Text, conditionCount, type Layout, type Position, type Rule } from './text';

export interface Example extends Position {
  /** [state] whether it is right. Undefined for an unlabelled position, which is only context. */
  readonly right: readonly boolean[] | undefined;
}

export interface TransformationSettings {
  /** A rule must fix at least this many more labels than it breaks. At least 1. */
  readonly threshold: number;
  readonly mostRules: number;
}

/** A rule that fixes, or once fixed, some label. */
interface CandidateRule extends Rule, Queued {
  /** Until the labels that it breaks are counted, its score is only an upper bound. */
  exact: boolean;
  /** The next with the same template and condition. */
  readonly next: CandidateRule | undefined;
}

function moveKey(aspect: number, from: number, to: number): number {
  return combine(combine(aspect, from), to);
}

/** Keeps every score up to date by recounting only around the labels that a rule has changed. */
class Trainer {
  readonly text: Text;
  readonly right: readonly Example['right'][];
  private readonly queue: BucketQueue<CandidateRule>;
  /** [template] by condition. */
  private readonly candidates: readonly Map<number, CandidateRule>[];
  /** By `moveKey`: the rows whose label sets have such a move. */
  private readonly sites = new Map<number, number[]>();
  /** By offset: the templates that a change of label there affects. */
  private readonly readers = new Map<number, number[]>();
  /** True during the first count, in which every new candidate gets its exact score. */
  private starting = true;

  constructor(
    sequences: readonly (readonly Example[])[],
    private readonly layout: Layout,
    threshold: number,
  ) {
    this.text = new Text(sequences, layout, reachOf(layout));
    this.right = this.text.positions.map((position) => (position as Example | undefined)?.right);
    this.queue = new BucketQueue(threshold);
    this.candidates = layout.templates.map(() => new Map());
    const all = [...layout.templates.keys()];
    for (const [template, { cells }] of layout.templates.entries()) {
      const offsets = cells.filter(({ column }) => column < layout.aspects).map(({ offset }) => offset);
      for (const offset of new Set([0, ...offsets])) getOrAdd(this.readers, offset, () => []).push(template);
    }
    this.findSites();
    for (const wanted of [false, true]) {
      for (const [row, right] of this.right.entries())
        if (right?.[this.text.states[row]] === wanted) this.updateScores(row, all, 1);
    }
    this.starting = false;
    for (const first of this.candidates.flatMap((candidates) => [...candidates.values()]))
      for (let rule: CandidateRule | undefined = first; rule; rule = rule.next) this.queue.push(rule);
  }

  /** Applies the best rule under this number, and returns it with the score that it had. */
  step(number: number): { rule: Rule; score: number } | undefined {
    for (let best; (best = this.queue.pop());) {
      const { template, condition, from, to, score } = best;
      const changes = this.changesBy(best);
      if (best.exact) {
        for (const { row, target } of changes) {
          this.updateScoresAround(row, -1);
          this.text.change(row, target, number);
          this.updateScoresAround(row, 1);
        }
        this.queue.push(best);
        return { rule: { template, condition, from, to }, score };
      }
      best.exact = true;
      for (const { row, target } of changes) if (this.gain(row, target) < 0) best.score--;
      this.queue.push(best);
    }
    return undefined;
  }

  private findSites(): void {
    const changing = new Set(this.layout.templates.map(({ aspect }) => aspect));
    const listsOf = new Map<Position['labelSet'], number[][]>();
    for (const [row, position] of this.text.positions.entries()) {
      if (!position) continue;
      const lists = getOrAdd(listsOf, position.labelSet, (labelSet) => {
        const keys = labelSet.labels.flatMap((label, state) =>
          [...changing].flatMap((aspect) =>
            labelSet.movesFrom(state)[aspect].map(({ to }) => moveKey(aspect, label[aspect], to)),
          ),
        );
        return [...new Set(keys)].map((key) => getOrAdd(this.sites, key, () => []));
      });
      for (const rows of lists) rows.push(row);
    }
  }

  /** A rule looks at the labels as they were before it changed any. */
  private changesBy(rule: Rule): { row: number; target: number }[] {
    const template = this.layout.templates[rule.template];
    const changes = [];
    for (const row of this.sites.get(moveKey(template.aspect, rule.from, rule.to)) ?? []) {
      if (this.text.value(row, template.aspect) !== rule.from) continue;
      const target = this.text.meets(row, template, rule.condition) ? this.text.target(row, rule) : -1;
      if (target >= 0) changes.push({ row, target });
    }
    return changes;
  }

  private gain(row: number, target: number): number {
    const right = this.right[row];
    return right ? Number(right[target]) - Number(right[this.text.states[row]]) : 0;
  }

  private updateScoresAround(row: number, sign: number): void {
    for (const [offset, templates] of this.readers) this.updateScores(row - offset, templates, sign);
  }

  /** Adds to the scores, or takes from them, what the rules of these templates would do to one row. */
  private updateScores(row: number, templates: readonly number[], sign: number): void {
    const { text } = this;
    const right = this.right[row];
    const moves = text.moves(row);
    if (!right || moves.length === 0) return;
    const wrong = !right[text.states[row]];
    for (const template of templates) {
      const shape = this.layout.templates[template];
      const { aspect } = shape;
      if (moves[aspect].length === 0) continue;
      for (let nth = 0; nth < conditionCount(shape); nth++) {
        const condition = text.condition(row, shape, nth);
        if (condition < 0) continue;
        if (wrong) {
          for (const { to, target } of moves[aspect])
            if (right[target])
              this.addScore(this.candidate(template, condition, text.value(row, aspect), to), sign);
          continue;
        }
        for (let rule = this.candidates[template].get(condition); rule; rule = rule.next) {
          const target = rule.exact ? text.target(row, rule) : -1;
          if (target >= 0 && !right[target]) this.addScore(rule, -sign);
        }
      }
    }
  }

  private addScore(rule: CandidateRule, amount: number): void {
    rule.score += amount;
    if (!this.starting) this.queue.push(rule);
  }

  private candidate(template: number, condition: number, from: number, to: number): CandidateRule {
    const next = this.candidates[template].get(condition);
    for (let rule = next; rule; rule = rule.next) if (rule.to === to && rule.from === from) return rule;
    const rule = { template, condition, from, to, score: 0, bucket: 0, exact: this.starting, next };
    this.candidates[template].set(condition, rule);
    return rule;
  }
}

/** Transformation-based learning: repeatedly takes the rule with the largest net gain in right labels. */
export function learnTransformations(
  sequences: readonly (readonly Example[])[],
  layout: Layout,
  { threshold, mostRules }: TransformationSettings,
  progress: (fraction: number) => void,
): Transformations {
  const trainer = new Trainer(sequences, layout, threshold);
  const rules: Rule[] = [];
  let done = 0;
  for (let step; rules.length < mostRules && (step = trainer.step(rules.length));) {
    rules.push(step.rule);
    // Scores fall towards the threshold roughly as one over the number of rules.
    if (threshold / step.score > done) progress((done = threshold / step.score));
  }
  return { rules, ...measureTrust(trainer.text, trainer.right, rules.length) };
}
