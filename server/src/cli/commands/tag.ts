import { setFlagsFromString } from 'node:v8';
import { Option, type Command } from 'commander';
import { tag, type TagOptions } from '../../api';
import {
  addWriteOptions,
  dictionaryOption,
  FILES_HELP,
  modelOption,
  parseProbability,
  targetOption,
} from '../options';
import { outputOf, run } from '../run';

export function register(program: Command): void {
  const command = program
    .command('tag')
    .description('choose a reading for each token that has none chosen')
    .argument('<files...>', FILES_HELP)
    .addOption(modelOption())
    .addOption(dictionaryOption())
    .addOption(targetOption())
    .option('--retag', 'decide again the tokens that have a choice')
    .option('--ud', 'fill UPOS and FEATS in CoNLL-U, also where the input has none')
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
    .action(async (files: string[], flags: TagOptions) => {
      // On a machine with much memory, V8 would let garbage grow to four times what is live.
      setFlagsFromString('--heap-growing-percent=80');
      await run(tag, files, { ...flags, output: outputOf(flags) });
    });
  addWriteOptions(command);
}
