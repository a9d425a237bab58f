import { InvalidArgumentError, Option, type Command } from 'commander';
import { addReadOptions, FILES_HELP, parseProbability } from '../options';
import type { TrainOptions } from '../training';

function parseSeed(written: string): number {
  if (/^\d{1,9}$/.test(written)) return Number(written);
  throw new InvalidArgumentError('It must be a whole number of at most nine digits.');
}

const parseList = (written: string): string[] =>
  written
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);

export function register(program: Command): void {
  const command = program
    .command('train')
    .description('train a model on the chosen readings of a corpus')
    .argument('<files...>', FILES_HELP)
    .requiredOption('-o, --output <model>', 'the model file to write')
    .addOption(new Option('--preset <name>', 'what to train (default: fast)').choices(['fast', 'best']))
    .option('--taggers <a,b,...>', "the taggers to train, in place of the preset's", parseList)
    .option('--voter <name>', 'how to combine several taggers')
    .option(
      '--tagset <name|file>',
      'nkjp, sgjp, ipipan or a definition, in place of detecting or inferring it',
    )
    .option('--dictionary <name|file>', 'polish, none or a dictionary of your own, if not detected')
    .option('--rules <file>', 'the rules for takipi, in place of the default Polish set')
    .option('--seed <n>', 'the same seed gives the same model (default: 1)', parseSeed)
    .option(
      '--precision <p>',
      'how often confident suggestions must be right (default: 0.99)',
      parseProbability,
    )
    .option('--config <file>', 'a JSON training configuration; flags override it')
    .action(async (files: string[], options: TrainOptions) => {
      const { trainOnFiles } = await import('../training');
      await trainOnFiles(files, options);
    });
  addReadOptions(command);
}
