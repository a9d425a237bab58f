import { STANDARD_INPUT } from '../../corpus/byte-source';
import type { ReadOptions } from '../../corpus/identify';
import type { Position } from '../../corpus/position';
import type { ComparisonReport } from '../../metrics/agreement-report';
import { Reporter } from '../../tasks/reporter';
import { onThread } from '../../tasks/thread';
import type { CorpusOptions } from '../operation';
import { runComparison } from './comparison';
import { checkTarget, writeMerged } from './merged-file';

export interface CompareOptions extends CorpusOptions {
  /** Compares the one file with its last commit in git. */
  readonly head?: boolean;
  /** Where to write the first file, with agreed tokens decided and disagreements undecided. */
  readonly output?: string;
  /** Lets `output` replace an earlier merged file. It never replaces an annotation. */
  readonly force?: boolean;
}

const compareOnThread = onThread('compare', runComparison);

/**
 * Measures agreement on another thread. Only this one writes. The annotators' opinions go into the `.disamb` of
 * `folder`, and `start` is the place of the first disagreement in the merged file.
 */
export async function compareFiles(
  files: readonly string[],
  {
    head,
    output,
    force,
    folder = process.cwd(),
    ...read
  }: CompareOptions & ReadOptions & { readonly folder?: string },
  reporter: Reporter,
): Promise<{ report: ComparisonReport; start?: Position }> {
  const target = output === undefined ? undefined : { path: output, replace: force, folder };
  if (target) await checkTarget(target, files);
  const request = { files, head, read, merges: target !== undefined };
  const { report, merged } = await compareOnThread(request, reporter, {
    readsInput: files.includes(STANDARD_INPUT),
  });
  if (target && merged) {
    // The file may have appeared in the meantime.
    await checkTarget(target, files);
    await writeMerged(target, merged, reporter);
  }
  return { report, start: merged?.start };
}
