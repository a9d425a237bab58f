import type { Command } from 'commander';
import type { RewriteOptions } from '../../operations/rewrite';
import { addReadOptions, addWriteOptions, FILES_HELP, targetOption } from '../options';

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description('write a corpus in another format')
    .argument('<files...>', FILES_HELP)
    .addOption(targetOption().makeOptionMandatory())
    .action(async (files: string[], options: RewriteOptions) => {
      const { rewrite } = await import('../../operations/rewrite');
      await rewrite(files, options);
    });
  addReadOptions(addWriteOptions(command));
}
