import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { STANDARD_INPUT } from '../../corpus/byte-source';
import type { ReadOptions } from '../../corpus/identify';
import type { Position } from '../../corpus/position';
import type { ComparisonReport } from '../../metrics/agreement-report';
import { Reporter } from '../../tasks/reporter';
import { onThread } from '../../tasks/thread';
import type { CorpusOptions } from '../operation';
import { writeOutput } from '../output';
import { runComparison } from './comparison';
import { checkTarget } from './merged-file';
import { opinionFile, placeForOpinions } from './opinion-file';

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
  options: CompareOptions & ReadOptions & { readonly folder?: string },
  reporter: Reporter,
): Promise<{ report: ComparisonReport; start?: Position }> {
  const { head, output, force, folder = process.cwd(), ...read } = options;
  const stamp = output === undefined ? undefined : await checkTarget(output, files, force);
  const request = { files, head, read, merges: output !== undefined };
  const thread = { readsInput: files.includes(STANDARD_INPUT) };
  const { report, merged } = await compareOnThread(request, reporter, thread);
  if (output !== undefined && merged) {
    const bytes = /\.gz$/i.test(output) ? await promisify(gzip)(merged.bytes) : merged.bytes;
    await writeOutput(output, bytes, stamp);
    await opinionFile(placeForOpinions(resolve(output), folder), reporter.warn).update(() => merged.opinions);
  }
  return { report, start: merged?.start };
}
