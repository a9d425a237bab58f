import { Option, type Command } from 'commander';
import type { EvalOptions } from '../evaluating';
import { addReadOptions, FILES_HELP, modelOption } from '../options';

export function register(program: Command): void {
  const command = program
    .command('eval')
    .description('measure a model, or a tagged file, against the choices in a gold corpus')
    .argument('<gold...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(
      new Option('--predicted <file>', 'score the choices in this file in place of a model').conflicts(
        'model',
      ),
    )
    .addOption(
      new Option(
        '--own-lists',
        "let the model choose from the tokens' own reading lists, not just see forms",
      ).conflicts('predicted'),
    )
    .option('--json', 'print the figures as JSON')
    .action(async (files: string[], options: EvalOptions) => {
      const { evaluateFiles } = await import('../evaluating');
      await evaluateFiles(files, options);
    });
  addReadOptions(command);
}
