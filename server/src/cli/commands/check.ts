import { Option, type Command } from 'commander';
import type { CheckOptions } from '../../operations/check';
import { addReadOptions, dictionaryOption, FILES_HELP, modelOption } from '../options';

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('list broken syntax, invalid tags, doubtful choices and undecided tokens')
    .argument('<files...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(
      new Option('--tagset <name|file>', 'check tags against this tagset, with no model').conflicts('model'),
    )
    .addOption(
      new Option(
        '--rules <file|polish>',
        'report choices that these JOSKIPI or WCCL rules forbid; may be repeated',
      ).argParser((file, earlier: string[] = []) => [...earlier, file]),
    )
    .option('--rule-report <file>', 'write how often each rule fired, and was wrong, as JSON')
    .option('--json', 'print the findings as a JSON array')
    .action(async (files: string[], options: CheckOptions) => {
      const { checkFiles } = await import('../../operations/check');
      await checkFiles(files, options);
    });
  addReadOptions(command);
}
