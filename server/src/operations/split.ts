import { counted, say } from '../cli/messages';
import { withProgress } from '../cli/progress';
import type { ReadOptions } from '../corpus/source';
import { splitCorpus, type SplitOptions } from '../corpus/split';

export interface SplitCommandOptions
  extends ReadOptions, Pick<SplitOptions, 'maxBytes' | 'maxLines' | 'breakRelations'> {
  readonly output: string;
}

export async function split(path: string, options: SplitCommandOptions): Promise<void> {
  const interruption = new AbortController();
  // Ahead of the listener that ends the process, so that the drafts are gone by then.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.prependOnceListener(signal, () => interruption.abort());
  }
  const paths = await withProgress(path, (onProgress) =>
    splitCorpus(path, options.output, {
      ...options,
      read: options,
      signal: interruption.signal,
      onProgress,
      onNotice: (message) => say(`note: ${message}`),
    }),
  );
  say(`Wrote ${counted(paths.length, 'part')} to ${options.output}.`);
}
