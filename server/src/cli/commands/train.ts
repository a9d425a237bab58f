import type { Command } from 'commander';
import { addReadOptions, FILES_HELP } from '../options';
import type { TrainOptions } from '../training';
import { addTrainingOptions } from '../training-options';

export function register(program: Command): void {
  const command = program
    .command('train')
    .description('train a model on the chosen readings of a corpus')
    .argument('<files...>', FILES_HELP)
    .requiredOption('-o, --output <model>', 'the model file to write')
    .option('--html <file>', 'write a report on the held-out sentences, as one HTML file')
    .action(async (files: string[], options: TrainOptions) => {
      const { trainOnFiles } = await import('../training');
      await trainOnFiles(files, options);
    });
  addReadOptions(addTrainingOptions(command));
}
