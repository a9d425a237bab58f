import { basename } from 'node:path';
import { l10n, Uri } from 'vscode';
import { whole } from '../../../common/numbers';
import type { AuditParams, AuditResult, FindingTarget, MarkParams } from '../../../server/src/lsp/messages';
import { showFailure, warn } from '../messages';
import { announce, runOperation } from '../operation';
import type { Commands, Services } from '../services';
import { pickFinding } from './finding-list';
import { MARK_CORRECT, markCorrect, offerMarks } from './marking';
import { askForAudit } from './questions';

/** Opens a finding in the annotation editor. Returns whether there was one. */
async function visit({ server, annotators }: Services, to: FindingTarget): Promise<boolean> {
  const finding = await server.request('disamb/audit/visit', { to });
  if (!finding) return false;
  if (finding.editable) await annotators.openAt(Uri.file(finding.file), 'finding');
  else {
    const message = l10n.t(
      'This finding is on line {1} of {0}, which must be unpacked or split before it can be edited.',
      basename(finding.file),
      whole(finding.line),
    );
    warn(message);
  }
  return true;
}

async function listFindings(services: Services): Promise<void> {
  const list = await services.server.request('disamb/audit/findings', {});
  if (!list) throw new Error(l10n.t('There are no findings to go through. Run "Disamb: Audit Corpus".'));
  const rank = await pickFinding(list.findings, list.position);
  if (rank !== undefined) await visit(services, rank);
}

function outcomeOf({ listed, found }: AuditResult): string[] {
  if (found === 0) return [l10n.t('The audit found nothing to look at.')];
  return listed < found
    ? [l10n.t('Of {0} findings, the first {1} are listed.', whole(found), whole(listed))]
    : [];
}

/** The command "Audit Corpus". Given files, it asks nothing. */
async function auditCorpus(
  services: Services,
  given?: Partial<AuditParams>,
): Promise<AuditResult | undefined> {
  const { server } = services;
  const choices = given?.files ? { ...given, files: given.files } : await askForAudit(server);
  if (!choices) return undefined;
  const result = await runOperation(server, l10n.t('Auditing'), 'disamb/audit', choices);
  const { warnings } = result;
  const message = [...outcomeOf(result), ...warnings.slice(0, 1)].join(' ');
  if (message !== '') announce(server, { message, warnings, isWarning: warnings.length > 1 });
  if (result.listed > 0 && !(await visit(services, 'next'))) listFindings(services).catch(showFailure);
  return result;
}

export function auditCommands(services: Services): Commands {
  const { context, server } = services;
  context.subscriptions.push(offerMarks());
  return {
    'disamb.auditCorpus': (given) => auditCorpus(services, given as Partial<AuditParams> | undefined),
    'disamb.listFindings': () => listFindings(services),
    'disamb.closeAudit': () => server.request('disamb/audit/close', {}),
    [MARK_CORRECT]: (given) => markCorrect(server, given as MarkParams | undefined),
  };
}
