import { getOrAdd } from '../../base/collections';
import { combine } from '../../base/hash';
import { Ranking, type Ranked } from './ranking';
import { measureTrust, type Transformations } from './transformer';
import { reachOf, Text, waysOf, type Layout, type Position, type Rule } from './text';

export interface Example extends Position {
  /** [state] whether it is right. Undefined where nobody knows: such a position is only context. */
  readonly right: readonly boolean[] | undefined;
}

export interface TransformationSettings {
  /** A rule must mend at least this many more labels than it spoils. At least 1. */
  readonly threshold: number;
  readonly mostRules: number;
}

/** A rule that mends, or once mended, some label. */
interface Proposal extends Rule, Ranked {
  /** Until the labels that it spoils are counted, its score is only an upper bound. */
  exact: boolean;
  /** The next with the same template and condition. */
  readonly next: Proposal | undefined;
}

function moveKey(aspect: number, from: number, to: number): number {
  return combine(combine(aspect, from), to);
}

/** Keeps every score up to date by recounting only around the labels that a rule has changed. */
class Trainer {
  readonly text: Text;
  readonly right: readonly Example['right'][];
  private readonly ranking: Ranking<Proposal>;
  /** [template] by condition. */
  private readonly proposals: readonly Map<number, Proposal>[];
  /** By `moveKey`: the rows whose label sets have such a move. */
  private readonly sites = new Map<number, number[]>();
  /** By offset: the templates that a change of label there affects. */
  private readonly readers = new Map<number, number[]>();
  /** While set, new proposals will have the right labels counted against them in one sweep. */
  private starting = true;

  constructor(
    sequences: readonly (readonly Example[])[],
    private readonly layout: Layout,
    threshold: number,
  ) {
    this.text = new Text(sequences, layout, reachOf(layout));
    this.right = this.text.positions.map((position) => (position as Example | undefined)?.right);
    this.ranking = new Ranking(threshold);
    this.proposals = layout.templates.map(() => new Map());
    const all = [...layout.templates.keys()];
    for (const [template, { cells }] of layout.templates.entries()) {
      const offsets = cells.filter(({ column }) => column < layout.aspects).map(({ offset }) => offset);
      for (const offset of new Set([0, ...offsets])) getOrAdd(this.readers, offset, () => []).push(template);
    }
    this.findSites();
    for (const wanted of [false, true]) {
      for (const [row, right] of this.right.entries())
        if (right?.[this.text.states[row]] === wanted) this.tally(row, all, 1);
    }
    this.starting = false;
    for (const first of this.proposals.flatMap((proposals) => [...proposals.values()]))
      for (let rule: Proposal | undefined = first; rule; rule = rule.next) this.ranking.offer(rule);
  }

  /** Applies the best rule under this number, and returns it with the score that it had. */
  step(number: number): { rule: Rule; score: number } | undefined {
    for (let best; (best = this.ranking.takeBest());) {
      const { template, condition, from, to, score } = best;
      const changes = this.changesBy(best);
      if (best.exact) {
        for (const { row, target } of changes) {
          this.tallyAround(row, -1);
          this.text.change(row, target, number);
          this.tallyAround(row, 1);
        }
        this.ranking.offer(best);
        return { rule: { template, condition, from, to }, score };
      }
      best.exact = true;
      for (const { row, target } of changes) if (this.gain(row, target) < 0) best.score--;
      this.ranking.offer(best);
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

  private tallyAround(row: number, sign: number): void {
    for (const [offset, templates] of this.readers) this.tally(row - offset, templates, sign);
  }

  /** Adds to the scores, or takes from them, what the rules of these templates would do to one row. */
  private tally(row: number, templates: readonly number[], sign: number): void {
    const { text } = this;
    const right = this.right[row];
    const moves = text.moves(row);
    if (!right || moves.length === 0) return;
    const wrong = !right[text.states[row]];
    for (const template of templates) {
      const shape = this.layout.templates[template];
      const { aspect } = shape;
      if (moves[aspect].length === 0) continue;
      for (let way = 0; way < waysOf(shape); way++) {
        const condition = text.condition(row, shape, way);
        if (condition < 0) continue;
        if (wrong) {
          for (const { to, target } of moves[aspect])
            if (right[target])
              this.credit(this.proposal(template, condition, text.value(row, aspect), to), sign);
          continue;
        }
        for (let rule = this.proposals[template].get(condition); rule; rule = rule.next) {
          const target = rule.exact ? text.target(row, rule) : -1;
          if (target >= 0 && !right[target]) this.credit(rule, -sign);
        }
      }
    }
  }

  private credit(rule: Proposal, amount: number): void {
    rule.score += amount;
    if (!this.starting) this.ranking.offer(rule);
  }

  private proposal(template: number, condition: number, from: number, to: number): Proposal {
    const next = this.proposals[template].get(condition);
    for (let rule = next; rule; rule = rule.next) if (rule.to === to && rule.from === from) return rule;
    const rule = { template, condition, from, to, score: 0, filed: 0, exact: this.starting, next };
    this.proposals[template].set(condition, rule);
    return rule;
  }
}

/** Transformation-based learning: again and again, takes the rule that mends the most labels on balance. */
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
