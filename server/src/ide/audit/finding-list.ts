import { getOrAdd } from '../../base/collections';
import type { TrackedFinding } from '../../operations/audit/finding';

export interface RankedFinding extends TrackedFinding {
  /** From 1. */
  readonly rank: number;
}

/** The findings of the latest audit, and how far the annotator has come through them. */
export class FindingList {
  readonly findings: readonly RankedFinding[];
  /** The rank of the finding that was visited last, or 0. */
  position = 0;
  /** By file and then by form. */
  private readonly index = new Map<string, Map<string, RankedFinding[]>>();

  constructor(findings: readonly TrackedFinding[]) {
    this.findings = findings.map((tracked, at) => ({ ...tracked, rank: at + 1 }));
    for (const ranked of this.findings) {
      const { file, form } = ranked.finding;
      const byForm = getOrAdd(this.index, file, () => new Map<string, RankedFinding[]>());
      getOrAdd(byForm, form, () => []).push(ranked);
    }
  }

  get current(): RankedFinding | undefined {
    return this.findings[this.position - 1];
  }

  onForm(file: string, form: string): readonly RankedFinding[] {
    return this.index.get(file)?.get(form) ?? [];
  }

  /** The nearest finding from the position that passes the test. The list does not wrap round. */
  beside(direction: 1 | -1, passes: (finding: RankedFinding) => boolean): RankedFinding | undefined {
    return direction > 0
      ? this.findings.slice(this.position).find(passes)
      : this.findings.slice(0, Math.max(this.position - 1, 0)).findLast(passes);
  }
}
