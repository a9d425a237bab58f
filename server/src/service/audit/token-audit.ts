import type { Analysis } from '../analysis';
import { faultsOf } from '../annotator/status';
import { auditFixId } from '../fixes/follow-audit';
import type { TokenPlace } from '../places';
import { isAuditCode, subjectOf } from './finding';
import type { Mark } from './marks';
import type { AuditCode, AuditView, FindingView } from './views';

const ONE_FOR_EACH_SUBJECT: readonly AuditCode[] = [
  'suspicious-choice',
  'inconsistent-readings',
  'invalid-tag',
];

/** The finding that the annotator was sent to, if it is this token's; else the best that is still open. */
function findingAt({ audit, corpus }: Analysis, place: TokenPlace): FindingView | undefined {
  if (!audit) return undefined;
  const isHere = (other: TokenPlace | undefined): boolean =>
    other?.block === place.block && other.index === place.index;
  const all = audit.findingsAt(place);
  const found =
    all.find((one) => one === audit.board?.current && isHere(audit.locate(corpus, one))) ??
    audit.openAt(place).at(0) ??
    all.find((one) => isHere(audit.locate(corpus, one)));
  if (!found) return undefined;
  const { score, fix } = found.finding;
  const standing = audit.standingOf(found, place);
  const offer = fix && standing === 'open' ? { id: auditFixId(found), title: fix.title } : undefined;
  return { rank: found.rank, score, standing, fix: offer };
}

export function auditViewOf(analysis: Analysis, place: TokenPlace | undefined): AuditView | undefined {
  const { audit, corpus } = analysis;
  if (!audit?.board) return undefined;
  const { findings, position, current } = audit.board;
  const lost = current?.finding.file === audit.file && !audit.locate(corpus, current);
  return { total: findings.length, position, finding: place && findingAt(analysis, place), lost };
}

/** The marks that the token has. */
export function marksAt({ audit }: Analysis, place: TokenPlace): Mark[] {
  if (!audit) return [];
  return ONE_FOR_EACH_SUBJECT.filter((code) => audit.isMarked(code, place)).map((code) =>
    audit.markFor(code, place),
  );
}

/** The marks that would silence the token: just the finding that is shown, if one is, and else every diagnostic. */
export function marksWantedAt(analysis: Analysis, place: TokenPlace): Mark[] {
  const { audit } = analysis;
  if (!audit) return [];
  const shown = findingAt(analysis, place);
  const found = shown?.standing === 'open' ? audit.board?.findings[shown.rank - 1] : undefined;
  const codes = found
    ? [found.finding.code]
    : faultsOf(analysis, place, analysis.judge(place)).flatMap(({ code }) => (isAuditCode(code) ? code : []));
  return [...new Map(codes.map((code) => [subjectOf(code), audit.markFor(code, place)])).values()];
}

/** What a key that sets and takes back marks would do next at the token. */
export function markingAt(analysis: Analysis, place: TokenPlace): 'marked' | 'markable' | undefined {
  if (findingAt(analysis, place)?.standing !== 'marked' && marksWantedAt(analysis, place).length > 0)
    return 'markable';
  return marksAt(analysis, place).length > 0 ? 'marked' : undefined;
}
