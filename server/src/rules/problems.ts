import { indexOfStart } from '../base/binary-search';
import { getOrAdd } from '../base/collections';
import type { TextFile } from '../base/text-file';
import type { Span } from '../corpus/block';

export interface RuleProblem extends Span {
  readonly message: string;
  /** A file loads in spite of warnings. */
  readonly severity: 'error' | 'warning';
}

/** Thrown to stop compiling one rule or operator. The rest of the file is still compiled. */
export class RuleError extends Error {
  constructor(
    readonly place: Span,
    message: string,
    readonly severity: RuleProblem['severity'] = 'error',
  ) {
    super(message);
  }
}

export class Problems {
  /** The problems by place and message, since a macro repeats its own wherever it is used. */
  private readonly found = new Map<string, RuleProblem>();

  add({ start, end }: Span, message: string, severity: RuleProblem['severity']): void {
    this.found.set(`${start} ${message}`, { start, end, message, severity });
  }

  /** Runs the work. If it throws a `RuleError`, records the problem and returns undefined. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      this.add(error.place, error.message, error.severity);
      return undefined;
    }
  }

  inOrder(): RuleProblem[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }
}

const lineStarts = new WeakMap<TextFile, readonly number[]>();

export function lineAt(file: TextFile, offset: number): number {
  const starts = getOrAdd(lineStarts, file, ({ text }) => [
    0,
    ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
  ]);
  return indexOfStart(starts, offset) + 1;
}

export function describeProblem(file: TextFile, { start, message }: RuleProblem): string {
  return `${file.name}:${lineAt(file, start)}: ${message}`;
}
