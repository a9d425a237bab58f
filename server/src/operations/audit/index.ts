import { InputError } from '../../base/errors';
import { STANDARD_INPUT } from '../../corpus/byte-source';
import { listCorpusFiles } from '../../corpus/corpus-files';
import { Reporter } from '../../tasks/reporter';
import { onThread } from '../../tasks/thread';
import { listing, type Listing } from '../operation';
import { marksAbove } from './marks';
import { runAudit, type AuditOptions, type AuditSummary } from './run';
import type { AuditFinding } from './views';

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
  const files = await listCorpusFiles(paths, {}, reporter);
  const marks = await marksAbove(files, reporter.warn);
  const thread = { trains: options.model === undefined, readsInput: files.includes(STANDARD_INPUT) };
  const { findings, ...summary } = await auditOnThread({ ...options, files, marks }, reporter, thread);
  return listing(
    findings.map(({ finding }) => finding),
    summary,
  );
}
