import { InputError } from '../../base/errors';
import { STANDARD_INPUT } from '../../corpus/byte-source';
import { listCorpusFiles } from '../../corpus/corpus-files';
import { Reporter } from '../../tasks/reporter';
import { onThread } from '../../tasks/thread';
import { listing, type CorpusOptions, type Listing } from '../operation';
import { marksAbove } from './marks';
import { runAudit } from './run';
import type { AuditFinding } from './views';

export interface AuditOptions extends CorpusOptions {
  /** A model that was not trained on the files: a path, or `starter`. Without one, the files are cross-validated. */
  readonly model?: string;
  readonly dictionary?: readonly string[];
  /** Rule files, or `polish`. */
  readonly rules?: readonly string[];
  /** Keeps only this many of the likeliest errors. */
  readonly limit?: number;
}

export interface AuditSummary {
  readonly files: number;
  readonly tokens: number;
  /** How many findings there were before the limit. */
  readonly found: number;
  /** How many more were left out as marked correct. */
  readonly marked: number;
}

/** Gives the findings with what an editor needs to follow them through edits. */
export const auditOnThread = onThread('audit', runAudit);

/** Ranks the likeliest annotation errors. What is marked correct in a workspace above the files is left out. */
export async function auditFiles(
  paths: readonly string[],
  options: AuditOptions,
  reporter: Reporter,
): Promise<Listing<AuditFinding, AuditSummary>> {
  if (options.dictionary && options.model === undefined)
    throw new InputError('--dictionary adds to a model, so it needs --model.');
  const files = await listCorpusFiles(paths);
  const marks = await marksAbove(files, reporter.warn);
  const thread = { trains: options.model === undefined, readsInput: files.includes(STANDARD_INPUT) };
  const { findings, ...summary } = await auditOnThread({ ...options, files, marks }, reporter, thread);
  return listing(
    findings.map(({ finding }) => finding),
    summary,
  );
}
