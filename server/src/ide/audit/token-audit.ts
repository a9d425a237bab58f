import { isAuditCode, subjectOf } from '../../operations/audit/finding';
import type { Mark } from '../../operations/audit/marks';
import type { AuditCode, AuditView, FindingView } from '../../operations/audit/views';
import { problemsOf } from '../annotator/status';
import type { DocumentAnalysis } from '../document-analysis';
import { auditFixId } from '../fixes/follow-audit';
import type { TokenPlace } from '../places';

const ONE_FOR_EACH_SUBJECT: readonly AuditCode[] = [
  'suspicious-choice',
  'inconsistent-readings',
  'invalid-tag',
  'inconsistent-columns',
];

/** The finding that the annotator was sent to, if it is this token's; else the best that is still open. */
function findingAt({ audit, corpus }: DocumentAnalysis, place: TokenPlace): FindingView | undefined {
  if (!audit) return undefined;
  const isHere = (other: TokenPlace | undefined): boolean =>
    other?.block === place.block && other.index === place.index;
  const all = audit.findingsAt(place);
  const found =
    all.find((one) => one === audit.findingList?.current && isHere(audit.locate(corpus, one))) ??
    audit.openAt(place).at(0) ??
    all.find((one) => isHere(audit.locate(corpus, one)));
  if (!found) return undefined;
  const { score, fix } = found.finding;
  const status = audit.statusOf(found, place);
  const offer = fix && status === 'open' ? { id: auditFixId(found), title: fix.title } : undefined;
  return { rank: found.rank, score, standing: status, fix: offer };
}

export function auditViewOf(
  analysis: DocumentAnalysis,
  place: TokenPlace | undefined,
): AuditView | undefined {
  const { audit, corpus } = analysis;
  if (!audit?.findingList) return undefined;
  const { findings, position, current } = audit.findingList;
  const lost = current?.finding.file === audit.file && !audit.locate(corpus, current);
  return { total: findings.length, position, finding: place && findingAt(analysis, place), lost };
}

/** The marks that the token has. */
export function marksAt({ audit }: DocumentAnalysis, place: TokenPlace): Mark[] {
  if (!audit) return [];
  return ONE_FOR_EACH_SUBJECT.filter((code) => audit.isMarked(code, place)).map((code) =>
    audit.markFor(code, place),
  );
}

/** The marks that would silence the finding shown at the token, or with none shown, all its diagnostics. */
export function marksWantedAt(analysis: DocumentAnalysis, place: TokenPlace): Mark[] {
  const { audit } = analysis;
  if (!audit) return [];
  const shown = findingAt(analysis, place);
  const found = shown?.standing === 'open' ? audit.findingList?.findings[shown.rank - 1] : undefined;
  const codes = found
    ? [found.finding.code]
    : problemsOf(analysis, place, analysis.predict(place)).flatMap(({ code }) =>
        isAuditCode(code) ? code : [],
      );
  return [...new Map(codes.map((code) => [subjectOf(code), audit.markFor(code, place)])).values()];
}

/** Whether the token can be marked correct, or has a mark that can be taken back. */
export function markingAt(analysis: DocumentAnalysis, place: TokenPlace): 'marked' | 'markable' | undefined {
  if (findingAt(analysis, place)?.standing !== 'marked' && marksWantedAt(analysis, place).length > 0)
    return 'markable';
  return marksAt(analysis, place).length > 0 ? 'marked' : undefined;
}
