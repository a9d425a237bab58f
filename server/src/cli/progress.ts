import type { ReportProgress } from '../tasks/reporter';
import { printable } from './messages';

const STEPS = 1000;

/**
 * Runs a task under a progress bar on standard error, if that is a terminal.
 * A task that prints results as it goes passes `printsResults`, and gets no bar among them on the screen.
 */
export async function withProgress<Result>(
  label: string,
  task: (report: ReportProgress) => Promise<Result>,
  { printsResults = false } = {},
): Promise<Result> {
  if (!process.stderr.isTTY || (printsResults && process.stdout.isTTY)) return task(() => undefined);

  const { default: cliProgress } = await import('cli-progress');
  const bar = new cliProgress.SingleBar(
    {
      format: '{bar} {percentage}%  {duration_formatted}  {label}',
      barsize: 24,
      clearOnComplete: true,
      forceRedraw: true,
      // Cuts a long line and leaves the terminal's modes alone, so that Ctrl-C has nothing to restore.
      linewrap: true,
    },
    cliProgress.Presets.shades_classic,
  );
  bar.start(STEPS, 0, { label: printable(label) });
  try {
    return await task((fraction, newLabel) => {
      bar.update(Math.round(STEPS * Math.min(fraction, 1)), newLabel ? { label: printable(newLabel) } : {});
    });
  } finally {
    bar.stop();
  }
}
