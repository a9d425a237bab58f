import { ProgressLocation, window, type CancellationToken, type Event } from 'vscode';
import { inert } from './wording';

interface Step {
  readonly stage?: string;
  readonly fraction: number;
  readonly members?: readonly { readonly name: string; readonly fraction: number }[];
}

interface Task<News, Result> {
  readonly title: string;
  /** Other tasks may send the same notification. */
  isOwn(news: News): boolean;
  run(cancellation: CancellationToken): Promise<Result>;
}

function describe({ stage, fraction, members = [] }: Step): string | undefined {
  if (stage === undefined) return undefined;
  const done = (share: number): string => `${Math.floor(100 * share)}%`;
  const each = members.map(
    (member) => `${member.name}\u00a0${member.fraction < 1 ? done(member.fraction) : '✓'}`,
  );
  return inert([`${stage} (${done(fraction)})`, ...each].join(' · '));
}

/** Runs a request under a notification that shows its progress and can cancel it. */
export function withProgress<News extends Step, Result>(
  onNews: Event<News>,
  task: Task<News, Result>,
): Thenable<Result> {
  const options = { location: ProgressLocation.Notification, title: inert(task.title), cancellable: true };
  return window.withProgress(options, (progress, cancellation) => {
    let done = 0;
    const listener = onNews((news) => {
      if (!task.isOwn(news)) return;
      progress.report({ message: describe(news), increment: 100 * Math.max(0, news.fraction - done) });
      done = Math.max(done, news.fraction);
    });
    return task.run(cancellation).finally(() => listener.dispose());
  });
}
