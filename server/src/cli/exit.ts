import { discardDrafts } from '../base/draft';
import { whyUnwritable } from '../base/unwritable';
import { say } from './messages';

export const ExitStatus = { done: 0, errorsFound: 1, failed: 2 } as const;

const interruption = new AbortController();

/** Aborted just before the process dies of a signal. */
export const interrupted = interruption.signal;

/** However the process ends, it leaves no draft of an output file behind. */
export function handleInterruptions(): void {
  process.on('exit', discardDrafts);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      interruption.abort();
      discardDrafts();
      // Dying of the signal itself, now unhandled, tells a shell's loop to stop too.
      process.kill(process.pid, signal);
    });
  }
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has had enough, which is no error.
    if (error.code === 'EPIPE') process.exit();
    say(`error: Cannot write the output: ${whyUnwritable(error)}.`);
    process.exit(ExitStatus.failed);
  });
  // With nobody to read messages, the work is still worth finishing.
  process.stderr.on('error', () => undefined);
}
