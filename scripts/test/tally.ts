export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** A check that has no parts counts as one test. */
export function tallyOfCheck(succeeded: boolean): Tally {
  return { passed: succeeded ? 1 : 0, failed: succeeded ? 0 : 1, skipped: 0 };
}

/** A run that failed, or that ran nothing, never counts as free of failures. */
export function tallyOfRun(counted: Tally, succeeded: boolean): Tally {
  const sound = succeeded && counted.passed + counted.skipped > 0;
  return sound ? counted : { ...counted, failed: Math.max(counted.failed, 1) };
}

export function sum(tallies: Tally[]): Tally {
  const total = (kind: keyof Tally): number => tallies.reduce((count, tally) => count + tally[kind], 0);
  return { passed: total('passed'), failed: total('failed'), skipped: total('skipped') };
}

export function describeTally({ passed, failed, skipped }: Tally): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}
