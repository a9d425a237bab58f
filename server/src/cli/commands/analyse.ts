import type { Command } from 'commander';
import type { AnalyseOptions } from '../../operations/analyse';
import { addReadOptions, addWriteOptions, dictionaryOption, modelOption, targetOption } from '../options';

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
    .action(async (files: string[], options: AnalyseOptions) => {
      const { analyseFiles } = await import('../../operations/analyse');
      await analyseFiles(files, options);
    });
  addReadOptions(addWriteOptions(command));
}
