import { existsSync } from 'node:fs';
import { percent } from '../../../common/numbers';
import { listCorpusFiles, type ReadOptions } from '../corpus/source';
import { audit } from '../operations/audit';
import { marksAbove } from '../operations/audit/marks';
import type { AuditOutcome, AuditRequest } from '../operations/audit/request';
import type { AuditFinding } from '../operations/audit/views';
import { print } from '../operations/output';
import { FindingList } from './findings';
import { counted, say, tell } from './messages';
import type { ModelOptions } from './options';
import { withProgress } from './progress';

export interface AuditOptions extends ReadOptions, ModelOptions {
  readonly rules?: readonly string[];
  readonly limit?: number;
  readonly json?: boolean;
}

function modelOf({ model, dictionary }: AuditOptions): AuditRequest['model'] {
  if (model === undefined) return undefined;
  return { path: model === 'starter' && !existsSync(model) ? undefined : model, dictionaries: dictionary };
}

/** A line has no keys for the score and the fix. */
function inWords(finding: AuditFinding): AuditFinding {
  const { score, message, fix } = finding;
  return { ...finding, message: `(${percent(score, 1)}) ${message}${fix ? ` Fix: ${fix.title}.` : ''}` };
}

function summaryOf({ findings, found, marked, files, tokens }: AuditOutcome): string {
  const shown = findings.length < found ? `, of which ${findings.length.toLocaleString('en')} shown` : '';
  const silent = marked > 0 ? `; ${marked.toLocaleString('en')} more marked correct` : '';
  return `Audited ${counted(tokens, 'token')} in ${counted(files, 'file')}: ${counted(found, 'finding')}${shown}${silent}.`;
}

export async function auditFiles(paths: readonly string[], options: AuditOptions): Promise<void> {
  const { from, encoding, rules, limit, json = false } = options;
  const files = await listCorpusFiles(paths);
  const marks = await marksAbove(files, (problem) => tell(problem, 'warning'));
  const request = { files, read: { from, encoding }, model: modelOf(options), rules, marks, limit };
  const outcome = await withProgress('Auditing', (progress) => audit(request, { progress, tell }));
  const list = new FindingList(json);
  for (const { finding } of outcome.findings) await print(list.add(json ? finding : inWords(finding)));
  await print(list.end());
  say(summaryOf(outcome));
}
