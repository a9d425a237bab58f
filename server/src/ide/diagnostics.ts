import { around } from '../base/binary-search';
import { SEVERITIES, type Finding, type Severity } from '../checks/finding';
import { syntaxFinding } from '../checks/syntax';
import type { Span } from '../corpus/block';
import type { DocumentAnalysis } from './document-analysis';
import type { Kind } from './document-totals';

/** By diagnostic code. */
export type SeveritySettings = Readonly<Record<string, Severity | 'off' | undefined>>;

export interface PlacedFinding {
  readonly finding: Finding;
  /** The offset of its block in the document. */
  readonly base: number;
  /** The severity after the settings are applied. */
  readonly severity: Severity;
}

export interface Selection {
  readonly findings: readonly PlacedFinding[];
  /** While the focus stays inside this span, there is no need to select again. */
  readonly goodFor: Span;
}

/** The share of the limit that is reserved for each lower severity. */
const RESERVED_SHARE = 0.2;

function startOf({ base, finding }: PlacedFinding): number {
  return base + finding.start;
}

function severityOf(finding: Kind, settings: SeveritySettings): Severity | 'off' {
  const setting = settings[finding.code] ?? finding.severity;
  // The setting for syntax is for its errors, and does not make an error of a mere oddity.
  return finding.code === 'syntax' && setting === 'error' ? finding.severity : setting;
}

/** [severity] its findings in the order of the text, but little more than `limit` on each side of the focus. */
function bySeverity(
  analysis: DocumentAnalysis,
  settings: SeveritySettings,
  focus: number,
  limit: number,
): PlacedFinding[][] {
  const { corpus } = analysis;
  const kinds = analysis.kindsOfFindings();
  const middle = corpus.blockIndexAt(focus);
  const groups = SEVERITIES.map((): PlacedFinding[] => []);
  const gather = (findings: readonly Finding[], base: number, room?: number[]): void => {
    const hasRoom = room?.map((left) => left >= 0);
    for (const finding of findings) {
      const severity = severityOf(finding, settings);
      if (severity === 'off') continue;
      const rank = SEVERITIES.indexOf(severity);
      if (hasRoom?.[rank] === false) continue;
      groups[rank].push({ finding, base, severity });
      if (room) room[rank]--;
    }
  };

  gather(corpus.structureProblems().map(syntaxFinding), 0);
  gather(analysis.review(corpus.blocks[middle]).findings, corpus.startOf(middle));
  for (const step of [-1, 1]) {
    const room = SEVERITIES.map(() => limit);
    const isWanted = (kind: Kind): boolean => {
      const severity = severityOf(kind, settings);
      return severity !== 'off' && room[SEVERITIES.indexOf(severity)] >= 0;
    };
    // Room only shrinks, so a list of kinds that was passed over once can be passed over from then on.
    const unwanted = new Set<readonly Kind[]>();
    for (let at = middle + step; at >= 0 && at < kinds.length; at += step) {
      if (unwanted.has(kinds[at])) continue;
      if (kinds[at].some(isWanted))
        gather(analysis.review(corpus.blocks[at]).findings, corpus.startOf(at), room);
      else unwanted.add(kinds[at]);
    }
  }
  return groups.map((group) => group.sort((a, b) => startOf(a) - startOf(b)));
}

/**
 * At most `limit` findings: the most severe first, and of each severity those around the focus.
 * A large undecided file has tens of thousands, too many to send after every keystroke.
 */
export function selectFindings(
  analysis: DocumentAnalysis,
  settings: SeveritySettings,
  focus: number,
  limit: number,
): Selection {
  const groups = bySeverity(analysis, settings, focus, limit);
  const findings: PlacedFinding[] = [];
  const goodFor = { start: 0, end: Infinity };
  groups.forEach((group, rank) => {
    const reserved = groups
      .slice(rank + 1)
      .reduce((sum, milder) => sum + Math.min(milder.length, Math.floor(limit * RESERVED_SHARE)), 0);
    const kept = around(group, startOf, focus, limit - findings.length - reserved);
    findings.push(...kept);
    if (kept.length === 0) return;
    const quarter = kept.length >> 2;
    if (kept[0] !== group[0]) goodFor.start = Math.max(goodFor.start, startOf(kept[quarter]));
    if (kept.at(-1) !== group.at(-1)) goodFor.end = Math.min(goodFor.end, startOf(kept[3 * quarter]));
  });
  return { findings, goodFor };
}
