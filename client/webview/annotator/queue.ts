interface Job {
  readonly run: () => void | Promise<void>;
  /** Whether it counts on the jobs before it having succeeded. */
  readonly dependent: boolean;
}

/** Runs jobs strictly one after another. When one fails, those that depend on it are dropped. */
export class Queue {
  private jobs: Job[] = [];
  private running: Promise<void> | undefined;

  constructor(
    private readonly failed: (error: unknown, dropped: number) => void,
    private readonly emptied: () => void,
  ) {}

  get waiting(): number {
    return this.jobs.length;
  }

  add(run: Job['run'], dependent: boolean): void {
    this.jobs.push({ run, dependent });
    this.running ??= Promise.resolve().then(() => this.work());
  }

  /** Drops the waiting jobs that depend on earlier ones, and returns how many. */
  dropDependent(): number {
    const { length } = this.jobs;
    this.jobs = this.jobs.filter(({ dependent }) => !dependent);
    return length - this.jobs.length;
  }

  async drained(): Promise<void> {
    while (this.running) await this.running;
  }

  private async work(): Promise<void> {
    for (let job = this.jobs.shift(); job; job = this.jobs.shift()) {
      try {
        await job.run();
      } catch (error) {
        this.failed(error, this.dropDependent());
      }
    }
    this.running = undefined;
    this.emptied();
  }
}
