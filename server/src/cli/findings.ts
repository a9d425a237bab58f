import { SEVERITIES, type Severity } from '../checks/finding';
import { placeName, type Position } from '../corpus/source';
import { counted, printable } from './messages';

/** One item of `--json`. Indices start at 1, and what does not apply is null. */
export interface FindingRecord extends Position {
  readonly file: string;
  readonly sentence: number | null;
  readonly token: number | null;
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly score: number | null;
}

/** Turns findings into text as they come: lines for people, or one JSON array. */
export class FindingList {
  private readonly counts: Record<Severity, number> = { error: 0, warning: 0, information: 0, hint: 0 };
  private isEmpty = true;

  constructor(private readonly asJson: boolean) {}

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  add(record: FindingRecord): string {
    const { file, severity, message, code } = record;
    const separator = this.isEmpty ? '[' : ',';
    this.isEmpty = false;
    this.counts[severity]++;
    if (this.asJson) return `${separator}\n${JSON.stringify(record)}`;
    return `${printable(`${placeName(file, record)}: ${severity}: ${message} [${code}]`)}\n`;
  }

  end(): string {
    if (!this.asJson) return '';
    return this.isEmpty ? '[]\n' : '\n]\n';
  }

  summary(): string {
    const parts = SEVERITIES.filter((severity) => this.counts[severity] > 0).map((severity) =>
      counted(this.counts[severity], severity === 'information' ? 'note' : severity),
    );
    return parts.length > 0 ? parts.join(', ') : 'no problems';
  }
}
