import { availableParallelism, totalmem } from 'node:os';
import { currentLocalisation } from '../../base/language';
import { bundlePath } from '../../base/resources';
import { WorkerPool } from '../../base/worker-pool';
import type { Dictionaries } from '../corpus-dictionary';
import type { GoldCorpus } from '../gold-corpus';
import type { Recipe } from '../recipe';
import { MemberCache } from './cache';
import { MemberTrainer, type MemberOutput } from './trainer';
import { portable, type MemberTask, type Workload } from './workload';

/** What a training may use. It changes how long training takes, and never the model. */
export interface Resources {
  /** With 1, the calling thread does the work. */
  readonly threads: number;
  /** The folder that keeps members' outputs. */
  readonly cache?: string;
}

export const MODEST: Resources = { threads: 1 };

/** A thread that trains on half a million tokens needs up to this much. */
const THREAD_BYTES = 3 * 2 ** 30;
/** Training makes many short-lived objects beside a large heap. */
export const TRAINING_LIMITS = { maxYoungGenerationSizeMb: 192 };

export function defaultThreads(): number {
  return Math.max(Math.min(availableParallelism(), Math.floor(totalmem() / THREAD_BYTES)), 1);
}

/** Gets members' outputs: from the cache, from other threads, or by training them here. */
export class Workshop {
  private readonly trainer: MemberTrainer;
  private readonly pool: WorkerPool<MemberTask, MemberOutput> | undefined;
  private readonly cache: MemberCache | undefined;
  /** The trainer takes one task at a time. */
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    { tagset, sentences }: GoldCorpus,
    { members, rules, attributeGroups, seed, base }: Recipe,
    dictionaries: Dictionaries,
    { threads, cache }: Resources,
  ) {
    const settings = { dictionaries, rules, attributeGroups, seed, base: base?.data };
    this.trainer = new MemberTrainer(settings, tagset, sentences);
    // A lone tagger is one task, and has no other voter to try.
    if (members.length === 1 || (threads === 1 && cache === undefined)) return;
    const workload: Workload = { ...settings, tagset: tagset.definition, corpus: portable(sentences) };
    const bundle = bundlePath('member-worker.js');
    // Continued training tunes no voter, so there is nothing to keep for another run.
    if (cache !== undefined && !base) this.cache = new MemberCache(cache, workload, bundle);
    if (threads > 1) {
      this.pool = new WorkerPool(bundle, threads, {
        workerData: { workload, localisation: currentLocalisation() },
        resourceLimits: TRAINING_LIMITS,
      });
    }
  }

  /** In the order of the tasks. Those of one fold should come together. */
  async run(
    tasks: readonly MemberTask[],
    progress: (task: MemberTask, fraction: number) => void,
  ): Promise<MemberOutput[]> {
    const cached = await Promise.all(tasks.map(async (task) => this.cache?.get(task)));
    return Promise.all(
      tasks.map(async (task, index) => {
        const output = cached[index] ?? (await this.train(task, (fraction) => progress(task, fraction)));
        progress(task, 1);
        return output;
      }),
    );
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private train(task: MemberTask, progress: (fraction: number) => void): Promise<MemberOutput> {
    const keep = async (output: MemberOutput): Promise<MemberOutput> => {
      await this.cache?.set(task, output);
      return output;
    };
    if (this.pool) return this.pool.run(task, progress, task.fold?.index ?? 'all').then(keep);
    const output = this.latest.then(() => this.trainer.run(task, progress)).then(keep);
    this.latest = output;
    return output;
  }
}
