import type { Command } from 'commander';
import { analyse, type AnalyseOptions } from '../../api';
import { addWriteOptions, dictionaryOption, modelOption, targetOption } from '../options';
import { outputOf, run } from '../run';

export function register(program: Command): void {
  const command = program
    .command('analyse')
    .description("turn text into a corpus with full reading lists, or refresh a corpus's lists")
    .argument(
      '<files...>',
      'text or corpus files, plain or gzipped; folders of them; or - for standard input',
    )
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(targetOption())
    .option('--ud', 'write range lines for clitics in CoNLL-U')
    .action(async (files: string[], flags: AnalyseOptions) => {
      await run(analyse, files, { ...flags, output: outputOf(flags) });
    });
  addWriteOptions(command);
}
