import { Option, type Command } from 'commander';
import type { EvalOptions } from '../evaluating';
import { addReadOptions, dictionaryOption, FILES_HELP, modelOption } from '../options';

export function register(program: Command): void {
  const command = program
    .command('eval')
    .description('measure a model, or a tagged file, against the choices in a gold corpus')
    .argument('<gold...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(
      new Option('--predicted <file>', 'score the choices in this file in place of a model').conflicts([
        'model',
        'dictionary',
      ]),
    )
    .addOption(
      new Option(
        '--own-lists',
        "let the model choose from the tokens' own reading lists, not just see forms",
      ).conflicts('predicted'),
    )
    .addOption(
      new Option('--from-text', 'start from the running text, and report the bounds of accuracy').conflicts(
        'ownLists',
      ),
    )
    .option('--json', 'print the figures as JSON')
    .action(async (files: string[], options: EvalOptions) => {
      const { evaluateFiles } = await import('../evaluating');
      await evaluateFiles(files, options);
    });
  addReadOptions(command);
}
