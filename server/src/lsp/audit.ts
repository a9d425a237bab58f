import { t } from '@vscode/l10n';
import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { DocumentAudit } from '../ide/audit/document-audit';
import { FindingList, type RankedFinding } from '../ide/audit/finding-list';
import { markingAt, marksAt, marksWantedAt } from '../ide/audit/token-audit';
import { tokenAt, type TokenPlace } from '../ide/places';
import { auditOnThread } from '../operations/audit';
import { markOn } from '../operations/audit/marks';
import type { AuditRequest } from '../operations/audit/run';
import type { FindingStatus } from '../operations/audit/views';
import { inSlices } from '../tasks/time-slicer';
import { placeFor } from './annotator';
import { ProjectMarks } from './audit-marks';
import type { FindingTarget, ListedFinding, MarkParams } from './audit-messages';
import { abortedBy, absolutePath, type Client } from './client';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';
import { onLongRequest } from './progress';
import type { Project } from './project';
import type { Projects } from './projects';

const USUAL_LIMIT = 2000;

function placeToMark(corpus: OpenCorpus, params: MarkParams): TokenPlace {
  if (!params.position) return placeFor(corpus, params);
  const { analysis } = corpus;
  const place = tokenAt(analysis.corpus, analysis.lines.offsetAt(params.position));
  if (!place || place.block.broken) throw new InputError(t('This token has no finding to mark as correct.'));
  return place;
}

/** Runs audits, and keeps the findings of the latest for the open documents to show. */
export function serveAudit(client: Client, documents: Documents, projects: Projects): void {
  let findingList: FindingList | undefined;
  const marksByFolder = new Map<string | undefined, ProjectMarks>();
  const recheck = (): void => {
    for (const corpus of documents.all()) corpus.recheck();
    client.refreshViews();
  };
  const marksOf = ({ folder }: Project): ProjectMarks =>
    getOrAdd(marksByFolder, folder, () => new ProjectMarks(folder, client.warn, recheck));

  function statusOf(found: RankedFinding): FindingStatus | 'gone' {
    const { finding, fingerprint, token } = found;
    const analysis = documents.all().find((open) => open.analysis.audit?.file === finding.file)?.analysis;
    if (analysis?.audit) {
      const place = analysis.audit.locate(analysis.corpus, found);
      return place ? analysis.audit.statusOf(found, place) : 'gone';
    }
    const marks = marksOf(projects.at(finding.file)).current;
    return marks.has(markOn(finding.code, fingerprint, token)) ? 'marked' : 'open';
  }

  function listed(found: RankedFinding): ListedFinding {
    const { finding, rank, before, after, editable } = found;
    return { ...finding, rank, standing: statusOf(found), before, after, editable };
  }

  function findingFor(to: FindingTarget): RankedFinding | undefined {
    if (!findingList)
      throw new InputError(t('There are no findings to go through. Run "Disamb: Audit Corpus".'));
    if (typeof to === 'number') return findingList.findings[to - 1];
    const isWanted = (found: RankedFinding): boolean =>
      found.editable && (to === 'next-open' ? statusOf(found) === 'open' : statusOf(found) !== 'gone');
    return findingList.beside(to === 'previous' ? -1 : 1, isWanted);
  }

  documents.onOpen((corpus) => {
    const state = { findingList: () => findingList, marks: () => marksOf(corpus.project).current };
    corpus.analysis.audit = new DocumentAudit(corpus.path ?? corpus.uri, state);
    marksOf(corpus.project);
  });

  onLongRequest(
    client,
    'disamb/audit',
    async ({ model, limit = USUAL_LIMIT, ...params }, reporter, warnings) => {
      if (params.files.length === 0) throw new InputError(t('Name at least one file to audit.'));
      const files = params.files.map(absolutePath);
      const project = await projects.ofFile(files[0]);
      const own = [...new Set(files.map((file) => marksOf(projects.at(file))))];
      await Promise.all(own.map((marks) => marks.load()));
      const request: AuditRequest = {
        ...(model !== undefined &&
          project.modelOptions(model === true ? await projects.modelFor(files) : model)),
        files,
        unsaved: documents.texts(),
        rules: project.ruleNames,
        marks: own.flatMap(({ current }) => current.all),
        limit,
      };
      const { findings, found, marked } = await auditOnThread(request, reporter, {
        trains: model === undefined,
      });
      findingList = findings.length > 0 ? new FindingList(findings) : undefined;
      recheck();
      return { listed: findings.length, found, marked, warnings };
    },
  );

  client.onRequest('disamb/audit/findings', async (_params, cancellation) => {
    if (!findingList) return null;
    const { position } = findingList;
    const findings: ListedFinding[] = [];
    await inSlices(
      findingList.findings,
      abortedBy(cancellation),
      (found) => void findings.push(listed(found)),
    );
    return { findings, position };
  });

  client.onRequest('disamb/audit/visit', ({ to }) => {
    const found = findingFor(to);
    if (findingList && found) findingList.position = found.rank;
    return found ? listed(found) : null;
  });

  client.onRequest('disamb/audit/mark', (params, cancellation) =>
    documents.atVersion(params, cancellation, async (corpus) => {
      const { analysis, project } = corpus;
      const place = placeToMark(corpus, params);
      const marking = markingAt(analysis, place);
      if (!marking && params.correct !== false)
        throw new InputError(t('This token has no finding to mark as correct.'));
      const correct = params.correct ?? marking === 'markable';
      const marks = correct ? marksWantedAt(analysis, place) : marksAt(analysis, place);
      if (!(await marksOf(project).set(marks, correct)))
        throw new InputError(t('The mark could not be saved.'));
      return { correct };
    }),
  );

  client.onRequest('disamb/audit/close', () => {
    findingList = undefined;
    recheck();
    return null;
  });
}
