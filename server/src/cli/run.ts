import type { Inputs, OutputStream, TaskOptions } from '../api';
import { printable } from '../base/wording';
import { interrupted } from './exit';
import { print, say } from './messages';

const STEPS = 1000;

const STANDARD_OUTPUT: OutputStream = { write: (chunk, done) => void print(chunk).then(() => done()) };

/** `-o -`, like no `-o` at all, means standard output. */
export function outputOf({ output = '-' }: { readonly output?: unknown }): string | OutputStream {
  return output === '-' ? STANDARD_OUTPUT : (output as string);
}

/**
 * Runs an operation with its warnings on standard error, under a progress bar if that is a terminal.
 * An operation that prints results as it goes gets no bar among them on the screen.
 */
export async function run<Options extends object, Result>(
  operation: (inputs: Inputs, options: Options & TaskOptions) => Promise<Result>,
  files: Inputs,
  options: NoInfer<Options>,
): Promise<Result> {
  const listening: Options & TaskOptions = {
    ...options,
    signal: interrupted,
    onWarning: (message, level) => say(level === 'problem' ? message : `${level}: ${message}`),
  };
  const printsResults =
    'onFindings' in options || ('output' in options && options.output === STANDARD_OUTPUT);
  if (!process.stderr.isTTY || (printsResults && process.stdout.isTTY)) return operation(files, listening);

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
  bar.start(STEPS, 0, { label: 'Starting' });
  return operation(files, {
    ...listening,
    onProgress: ({ fraction, stage = '' }) =>
      bar.update(Math.round(STEPS * fraction), { label: printable(stage) }),
  }).finally(() => bar.stop());
}
