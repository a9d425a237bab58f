import { subjectOf } from '../../operations/audit/finding';
import { readingsAfterFix } from '../../operations/audit/fix';
import type { RankedFinding } from '../audit/finding-list';
import { rewriting, rewritingWith, type Fix, type FixProvider } from './fix';

const PREFIX = 'audit\t';

export function isAuditFix({ id }: Fix): boolean {
  return id.startsWith(PREFIX);
}

export function auditFixId({ finding }: RankedFinding): string {
  return PREFIX + subjectOf(finding.code);
}

/** The fixes of the token's findings in the latest audit. Tokens with the same context may repeat one. */
export const followAudit: FixProvider = ({ analysis, place }) => {
  if (!place) return [];
  const fixes = (analysis.audit?.openAt(place) ?? []).flatMap((found): Fix[] => {
    const { fix, reasons } = found.finding;
    if (!fix) return [];
    return [
      {
        id: auditFixId(found),
        title: fix.title,
        answers: reasons.map(({ code }) => code),
        priority: 'preferred',
        change() {
          const wanted = readingsAfterFix(place.token.readings, fix);
          return fix.kind === 'columns'
            ? rewritingWith(analysis, place, wanted, fix.columns)
            : rewriting(analysis, place, wanted);
        },
      },
    ];
  });
  return fixes.filter((fix) => fixes.find(({ id }) => id === fix.id) === fix);
};
