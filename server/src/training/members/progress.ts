import { t } from '@vscode/l10n';
import { sum } from '../../base/collections';
import { taggerNamed } from '../../taggers';
import { Reporter } from '../../tasks/reporter';
import type { MemberTask } from './workload';

/** The voter and calibration take this long, beside training `crf`. */
const FINISHING_COST = 0.2;
const LEAST_STEP = 0.005;

const costOf = ({ name, fold }: MemberTask): number =>
  taggerNamed(name).cost * (fold ? 1 - 1 / fold.count : 1);

/** Adds up tasks that run side by side, for each member and for the whole. */
export class TrainingProgress {
  private readonly done: Map<MemberTask, number>;

  constructor(
    tasks: readonly MemberTask[],
    private readonly reporter: Reporter,
  ) {
    this.done = new Map(tasks.map((task) => [task, 0]));
  }

  readonly advance = (task: MemberTask, fraction: number): void => {
    const before = this.done.get(task) ?? 0;
    if (fraction < 1 && fraction - before < LEAST_STEP) return;
    this.done.set(task, fraction);
    // Naming the task that reported last would make the stage flicker between threads.
    const [{ name, fold }] = [...this.done].find(([, share]) => share > 0 && share < 1) ?? [task];
    this.announce(
      fold ? t('Tuning {0}, fold {1} of {2}', name, fold.index + 1, fold.count) : t('Training {0}', name),
    );
  };

  /** Counts a task as done because it has proved needless. */
  drop(task: MemberTask): void {
    this.done.set(task, 1);
  }

  announce(stage: string): void {
    const tasks = [...this.done.keys()];
    const shareOf = (some: readonly MemberTask[], more = 0): number =>
      sum(some.map((task) => costOf(task) * (this.done.get(task) ?? 0))) / (sum(some.map(costOf)) + more);
    const members = [...new Set(tasks.map(({ name }) => name))].map((name) => ({
      name,
      fraction: shareOf(tasks.filter((task) => task.name === name)),
    }));
    this.reporter.progress(shareOf(tasks, FINISHING_COST), stage, members);
  }
}
