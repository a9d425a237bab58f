import { InvalidArgumentError, type Command } from 'commander';
import type { AuditOptions } from '../auditing';
import { addReadOptions, dictionaryOption, FILES_HELP } from '../options';

function parseLimit(written: string): number {
  if (/^\d+$/.test(written) && Number(written) > 0) return Number(written);
  throw new InvalidArgumentError('It must be a whole number from 1.');
}

export function register(program: Command): void {
  const command = program
    .command('audit')
    .description('rank the likeliest annotation errors, each with its reason and a fix')
    .argument('<files...>', FILES_HELP)
    .option(
      '-m, --model <file|starter>',
      'judge choices with this model, which should not have been trained on the files, in place of cross-validation',
    )
    .addOption(dictionaryOption())
    .option(
      '--rules <file|polish>',
      'report choices that these JOSKIPI or WCCL rules forbid; may be repeated',
      (file: string, earlier: string[] = []) => [...earlier, file],
    )
    .option('--limit <n>', 'print only the first findings', parseLimit)
    .option('--json', 'print the findings as a JSON array')
    .action(async (files: string[], options: AuditOptions) => {
      if (options.dictionary && options.model === undefined)
        command.error("error: option '--dictionary' adds to a model, so it needs '--model'");
      const { auditFiles } = await import('../auditing');
      await auditFiles(files, options);
    });
  addReadOptions(command);
}
