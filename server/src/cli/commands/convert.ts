import type { Command } from 'commander';
import { convert, type RewriteOptions } from '../../api';
import { addWriteOptions, FILES_HELP, targetOption } from '../options';
import { outputOf, run } from '../run';

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description('write a corpus in another format')
    .argument('<files...>', FILES_HELP)
    .addOption(targetOption().makeOptionMandatory())
    .action(async (files: string[], flags: RewriteOptions) => {
      await run(convert, files, { ...flags, output: outputOf(flags) });
    });
  addWriteOptions(command);
}
