import { Command, Option } from 'commander';
import { evaluate, ReportError, type EvaluateOptions, type EvaluationReport } from '../../api';
import { print, printJson, say } from '../messages';
import { dictionaryOption, FILES_HELP, modelOption, parseModelName, wholeNumberFrom } from '../options';
import { formatReport } from '../report-tables';
import { run } from '../run';
import { addTrainingOptions } from '../training-options';

export function register(program: Command): void {
  const dictionary = dictionaryOption();
  dictionary.description += '. With --folds, as for train';
  const training = addTrainingOptions(new Command()).options.filter(({ long }) => long !== dictionary.long);
  const command = program
    .command('eval')
    .description('measure a model, a tagged file or a way of training against the choices in a gold corpus')
    .argument('<gold...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(dictionary)
    .addOption(
      new Option('--predicted <file>', 'score the choices in this file in place of a model').conflicts([
        'model',
        'dictionary',
      ]),
    )
    .addOption(
      new Option('--folds <n>', 'train and test on the gold files by cross-validation')
        .argParser(wholeNumberFrom(2))
        .conflicts(['model', 'predicted', 'against']),
    )
    .option(
      '--against <model|file>',
      'test the difference from this model, predicted file, or "starter"',
      parseModelName,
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
    .option('--html <file>', 'write a report with pictures, as one HTML file')
    .action(async (files: string[], { json, ...flags }: EvaluateOptions & { json?: boolean }) => {
      const stray = training.find((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
      if (stray && flags.folds === undefined)
        command.error(`error: option '${stray.long}' says what to train, so it needs '--folds <n>'`);
      const show = (report: EvaluationReport): Promise<void> =>
        json ? printJson(report) : print(formatReport(report));
      const report = await run(evaluate, files, flags).catch(async (error: unknown) => {
        if (error instanceof ReportError) await show(error.report);
        throw error;
      });
      if (flags.html !== undefined) say(`Wrote ${flags.html}.`);
      await show(report);
    });
  for (const option of training) command.addOption(option.helpGroup('With --folds:'));
}
