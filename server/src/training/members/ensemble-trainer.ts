import { availableParallelism, totalmem } from 'node:os';
import { sum } from '../../base/collections';
import { memberKind } from '../../model/trained-model';
import { tagsetFor } from '../../tagset/builtin';
import { WorkerPool } from '../../tasks/pool';
import { Reporter } from '../../tasks/reporter';
import { defineTask } from '../../tasks/task';
import { WorkerThread } from '../../tasks/thread';
import type { TrainingConfig } from '../config';
import type { Dictionaries } from '../corpus-dictionary';
import type { GoldCorpus } from '../gold-corpus';
import { MemberCache } from './cache';
import { MemberTrainer, type MemberOutput } from './trainer';
import { portable, sentencesOf, type MemberTask, type Workload } from './workload';

export interface Resources {
  /** With 1, the calling thread does the work. */
  readonly threads: number;
  /** The folder that keeps members' outputs. */
  readonly cache?: string;
}

type Pool = WorkerPool<MemberTask, MemberOutput>;

export const ONE_THREAD: Resources = { threads: 1 };

/** A thread that trains on half a million tokens needs up to this much. */
const THREAD_BYTES = 3 * 2 ** 30;

const trainMember = defineTask('train-member', (workload: Workload) => {
  const tagset = tagsetFor(workload.tagset);
  const trainer = new MemberTrainer(workload, tagset, sentencesOf(workload.corpus, tagset));
  return (task: MemberTask, reporter) => trainer.run(task, (fraction) => reporter.progress(fraction));
});

export function defaultThreads(): number {
  return Math.max(Math.min(availableParallelism(), Math.floor(totalmem() / THREAD_BYTES)), 1);
}

/** Gets members' outputs: from the cache, from other threads, or by training them here. */
export class EnsembleTrainer {
  private readonly trainer: MemberTrainer;
  private readonly pool: Pool | undefined;
  private readonly cache: MemberCache | undefined;
  private readonly attributeGroups: Workload['attributeGroups'];
  /** The trainer takes one task at a time. */
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    { tagset, sentences }: GoldCorpus,
    { members, rules, attributeGroups, seed, base }: TrainingConfig,
    dictionaries: Dictionaries,
    { threads, cache }: Resources,
    warn?: (message: string) => void,
  ) {
    this.attributeGroups = attributeGroups;
    const settings = { dictionaries, rules, attributeGroups, seed, base: base?.data };
    this.trainer = new MemberTrainer(settings, tagset, sentences);
    const isShared =
      threads > 1 && (members.length > 1 || this.partsOf({ ...members[0], name: members[0].kind.name }) > 1);
    // A lone tagger has no other voter to try, and continued training tunes none.
    const folder = members.length > 1 && !base ? cache : undefined;
    if (!isShared && folder === undefined) return;
    const workload: Workload = { ...settings, tagset: tagset.definition, corpus: portable(sentences) };
    if (folder !== undefined) this.cache = new MemberCache(folder, workload, warn);
    if (isShared)
      this.pool = new WorkerPool(() => new WorkerThread(trainMember, workload, { trains: true }), threads);
  }

  /** Returns the outputs in the order of the tasks. The tasks of one fold should come together. */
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

  private partsOf({ name, options }: MemberTask): number {
    return memberKind(name, this.attributeGroups).parts?.count(options) ?? 1;
  }

  private async share(
    task: MemberTask,
    pool: Pool,
    progress: (fraction: number) => void,
  ): Promise<MemberOutput> {
    const group = task.fold?.index ?? 'all';
    const done = new Array<number>(this.partsOf(task)).fill(0);
    const reporting = (advance: typeof progress): Reporter =>
      new Reporter({ onProgress: ({ fraction }) => advance(fraction) });
    if (done.length === 1) return pool.run(task, reporting(progress), group);
    const outputs = await Promise.all(
      done.map((_, part) => {
        const advance = (fraction: number): void =>
          progress(sum(done.fill(fraction, part, part + 1)) / done.length);
        return pool.run({ ...task, part }, reporting(advance), group);
      }),
    );
    return pool.run({ ...task, trainedParts: outputs.map(({ part }) => part) }, undefined, group);
  }

  private train(task: MemberTask, progress: (fraction: number) => void): Promise<MemberOutput> {
    const keep = async (output: MemberOutput): Promise<MemberOutput> => {
      await this.cache?.set(task, output);
      return output;
    };
    if (this.pool) return this.share(task, this.pool, progress).then(keep);
    const output = this.latest.then(() => this.trainer.run(task, progress)).then(keep);
    this.latest = output;
    return output;
  }
}
