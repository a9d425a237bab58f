import type { Command } from 'commander';
import { compare, type CompareOptions } from '../../api';
import { formatComparison } from '../agreement-tables';
import { countOf, print, printJson, say } from '../messages';
import { run } from '../run';

export function register(program: Command): void {
  program
    .command('compare')
    .description('measure the agreement between annotations of one text, and merge them for an arbiter')
    .argument('<file...>', 'a corpus file or folder for each annotator, or - for standard input')
    .option('--head', 'compare one file with its last commit in git')
    .option(
      '-o, --output <file>',
      'write the first file with agreed tokens decided and disagreements undecided',
    )
    .option('--force', 'let --output replace an earlier merged file')
    .option('--json', 'print the figures and the disagreements as JSON')
    .action(async (files: string[], { json, ...flags }: CompareOptions & { json?: boolean }) => {
      const report = await run(compare, files, flags);
      await (json ? printJson(report) : print(formatComparison(report)));
      if (flags.output !== undefined)
        say(`Wrote ${flags.output}, with ${countOf.disagreements(report.disagreements.length)} to settle.`);
    });
}
