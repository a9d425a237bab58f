// Runs inside VS Code's extension host, bundled with the suite.
import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';
import { sum, tallyOfRun } from '../test/tally';

/**
 * Runs a Mocha suite and writes its tally to a file. That file is the verdict, because VS Code
 * reports success also when the extension host dies halfway.
 */
export async function runAndReport(runSuite: () => Promise<unknown>, report: string): Promise<void> {
  const runners: Mocha.Runner[] = [];
  const start = Mocha.prototype.run;
  Mocha.prototype.run = function (onEnd): Mocha.Runner {
    const runner = start.call(this, onEnd);
    runners.push(runner);
    return runner;
  };

  let succeeded = false;
  try {
    await runSuite();
    succeeded = true;
  } finally {
    const tallies = runners.map(({ stats }) => ({
      passed: stats?.passes ?? 0,
      failed: stats?.failures ?? 0,
      skipped: stats?.pending ?? 0,
    }));
    writeFileSync(report, JSON.stringify(tallyOfRun(sum(tallies), succeeded)));
  }
}
