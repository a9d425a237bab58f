import { sum } from '../base/collections';
import { Reporter } from './reporter';
import { WorkerThread } from './thread';

interface Waiting<Input, Output> {
  readonly group: unknown;
  start(thread: WorkerThread<Input, Output>): Promise<void>;
}

/**
 * Threads that share the inputs of a task, each started when it is first needed. Inputs of one group share a costly
 * preparation, so a thread keeps to its group while it can.
 */
export class WorkerPool<Input, Output> {
  /** Each thread, with the group of the last input that it was given. */
  private readonly groups = new Map<WorkerThread<Input, Output>, unknown>();
  private readonly waiting: Waiting<Input, Output>[] = [];

  constructor(
    private readonly startThread: () => WorkerThread<Input, Output>,
    private readonly size: number,
    /** How many inputs a thread is given at a time. */
    private readonly depth = 1,
  ) {}

  /** Whether another input would go to a thread at once. */
  get hasRoom(): boolean {
    return (
      sum([...this.groups.keys()].map(({ load }) => load)) + this.waiting.length < this.size * this.depth
    );
  }

  run(input: Input, reporter?: Reporter, group?: unknown): Promise<Output> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ group, start: (thread) => thread.run(input, reporter).then(resolve, reject) });
      // Inputs that are given together are shared out together.
      queueMicrotask(() => this.dispatch());
    });
  }

  /** Inputs that no thread has been given are dropped. */
  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all([...this.groups.keys()].map((thread) => thread.stop()));
  }

  private dispatch(): void {
    const { groups, waiting } = this;
    while (waiting.length > 0) {
      const freest = [...groups.keys()].sort((a, b) => a.load - b.load).at(0);
      const thread = freest?.load !== 0 && groups.size < this.size ? this.startThread() : freest;
      if (!thread || thread.load >= this.depth) return;
      const own = waiting.findIndex(({ group }) => group === groups.get(thread));
      const unclaimed = waiting.findIndex(({ group }) => ![...groups.values()].includes(group));
      const [next] = waiting.splice(own >= 0 ? own : Math.max(unclaimed, 0), 1);
      groups.set(thread, next.group);
      void next.start(thread).then(() => this.dispatch());
    }
  }
}
