import { t } from '@vscode/l10n';
import { Reporter } from '../../tasks/reporter';
import { hitsOf, tuningTable } from '../../voters/tuning-table';
import type { TuningTable, TuningToken } from '../../voters/voter';
import type { TrainingConfig } from '../config';
import { leastHeldOut } from '../continuation/base';
import type { GoldCorpus } from '../gold-corpus';
import { holdOut } from '../held-out';
import type { EnsembleTrainer } from './ensemble-trainer';
import { TrainingProgress } from './progress';
import { tuningTokens } from './score-table';
import type { MemberOutput } from './trainer';
import { tuningFold, type Fold, type MemberTask } from './workload';

export interface TrainedMembers {
  /** All the members in the config, or the best of them. */
  readonly members: readonly (MemberTask & NonNullable<MemberOutput['finished']>)[];
  readonly table: TuningTable;
  /** How many folds filled the table. */
  readonly folds: number;
  readonly heldOut: readonly TuningToken[];
}

function foldsFor({ tuningFolds }: TrainingConfig, sentences: number): Fold[] {
  const count = Math.min(tuningFolds, sentences);
  return count < 2 ? [] : Array.from({ length: count }, (_, index) => ({ index, count }));
}

/** The indices of the most accurate members, in their own order. */
function bestOf(table: TuningTable, count: number): number[] {
  const hits = hitsOf(table);
  return [...hits.keys()]
    .sort((a, b) => hits[b] - hits[a])
    .slice(0, count)
    .sort((a, b) => a - b);
}

/** Trains the members, and makes their tuning data by cross-validation (Kuta et al., section 4). */
export async function trainMembers(
  { sentences, tagset }: GoldCorpus,
  config: TrainingConfig,
  trainer: EnsembleTrainer,
  reporter: Reporter,
): Promise<TrainedMembers> {
  const { training, heldOut } = holdOut(sentences, leastHeldOut(config.base?.data));
  const folds = foldsFor(config, training.length);
  const finals = config.members.map(({ kind, options }): MemberTask => ({ name: kind.name, options }));
  const tuning = folds.flatMap((fold) => finals.map((task) => ({ ...task, fold })));
  const progress = new TrainingProgress([...tuning, ...finals], reporter);
  progress.announce(t('Finding candidates'));

  // Only the best need to be finished, so their training waits until they are known.
  const selects = config.best < finals.length;
  const outputs = await trainer.run(selects ? tuning : [...tuning, ...finals], progress.advance);
  const tableOf = (members: readonly number[]): TuningTable => {
    function* tokens(): Generator<TuningToken> {
      for (const fold of folds) {
        const scoreTables = members.map((member) => outputs[fold.index * finals.length + member].scores);
        yield* tuningTokens(tuningFold(training, fold).left, scoreTables, tagset);
      }
    }
    return tuningTable(tokens(), members.length);
  };
  const chosen = selects ? bestOf(tableOf([...finals.keys()]), config.best) : [...finals.keys()];
  const tasks = chosen.map((member) => finals[member]);
  for (const task of finals) if (!tasks.includes(task)) progress.drop(task);
  const finished = selects ? await trainer.run(tasks, progress.advance) : outputs.slice(tuning.length);

  progress.announce(t('Calibrating'));
  const scoreTables = finished.map(({ scores }) => scores);
  return {
    members: finished.flatMap((output, index) =>
      output.finished ? { ...tasks[index], ...output.finished } : [],
    ),
    table: chosen.length > 1 ? tableOf(chosen) : tuningTable([], 1),
    folds: folds.length,
    heldOut: [...tuningTokens(heldOut, scoreTables, tagset)],
  };
}
