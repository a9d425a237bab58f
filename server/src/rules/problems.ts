import type { TextFile } from '../base/text-file';

/** Offsets in a rule file. */
export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface RuleProblem extends Place {
  readonly message: string;
  /** A file loads in spite of warnings. */
  readonly severity: 'error' | 'warning';
}

/** Abandons one rule or operator. */
export class Fault extends Error {
  constructor(
    readonly place: Place,
    message: string,
    readonly severity: RuleProblem['severity'] = 'error',
  ) {
    super(message);
  }
}

export class Problems {
  /** A macro repeats its problems wherever it is used, hence the keys. */
  private readonly found = new Map<string, RuleProblem>();

  add({ start, end }: Place, message: string, severity: RuleProblem['severity']): void {
    this.found.set(`${start} ${message}`, { start, end, message, severity });
  }

  /** Undefined when the work ends in a fault, which is noted. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.add(error.place, error.message, error.severity);
      return undefined;
    }
  }

  inOrder(): RuleProblem[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }
}

export function lineAt({ text }: TextFile, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function describeProblem(file: TextFile, { start, message }: RuleProblem): string {
  return `${file.name}:${lineAt(file, start)}: ${message}`;
}
