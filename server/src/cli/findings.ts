import type { CheckFinding } from '../api';
import { jsonArray } from '../base/json-array';
import { plural } from '../base/language';
import { placeName, printable } from '../base/wording';

/** Turns findings into text as they come: lines for people, or one JSON array. */
export class FindingPrinter {
  private readonly counts = { error: 0, warning: 0, information: 0, hint: 0 };
  private readonly array: ReturnType<typeof jsonArray> | undefined;

  constructor(asJson = false) {
    this.array = asJson ? jsonArray() : undefined;
  }

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  add(finding: CheckFinding): string {
    const { file, severity, message, code } = finding;
    this.counts[severity]++;
    return (
      this.array?.item(finding) ??
      `${printable(`${placeName(file, finding)}: ${severity}: ${message} [${code}]`)}\n`
    );
  }

  end(): string {
    return this.array?.end() ?? '';
  }

  summary(): string {
    const { error, warning, information, hint } = this.counts;
    const parts = [
      error && plural(error, '{0} error', '{0} errors'),
      warning && plural(warning, '{0} warning', '{0} warnings'),
      information && plural(information, '{0} note', '{0} notes'),
      hint && plural(hint, '{0} hint', '{0} hints'),
    ];
    return parts.filter(Boolean).join(', ') || 'no problems';
  }
}
