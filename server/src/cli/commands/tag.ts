import { Option, type Command } from 'commander';
import type { TagOptions } from '../../operations/tag/tagger';
import {
  addReadOptions,
  addWriteOptions,
  dictionaryOption,
  FILES_HELP,
  modelOption,
  parseProbability,
  targetOption,
} from '../options';

export function register(program: Command): void {
  const command = program
    .command('tag')
    .description('choose a reading for each token that has none chosen')
    .argument('<files...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(targetOption())
    .option('--retag', 'decide again the tokens that have a choice')
    .option(
      '--min-probability <p>',
      'leave a token undecided if its best tag is less likely',
      parseProbability,
    )
    .addOption(
      new Option('--confident [precision]', "decide only what is right this often (default: the model's own)")
        .argParser(parseProbability)
        .conflicts('minProbability'),
    )
    .action(async (files: string[], options: TagOptions) => {
      const { tagFiles } = await import('../../operations/tag');
      await tagFiles(files, options);
    });
  addReadOptions(addWriteOptions(command));
}
