import type { Command } from 'commander';
import type { CompareOptions } from '../comparing';
import { addReadOptions } from '../options';

export function register(program: Command): void {
  const command = program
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
    .action(async (files: string[], options: CompareOptions) => {
      const { compareFiles } = await import('../comparing');
      await compareFiles(files, options);
    });
  addReadOptions(command);
}
