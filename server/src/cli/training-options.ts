import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseProbability, wholeNumberFrom } from './options';

function parseSeed(written: string): number {
  if (/^\d{1,9}$/.test(written)) return Number(written);
  throw new InvalidArgumentError('It must be a whole number of at most nine digits.');
}

const parseList = (written: string): string[] =>
  written
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);

/** Adds the options that say what to train. */
export function addTrainingOptions(command: Command): Command {
  return command
    .option('--base <model>', 'continue from this model, or from "starter", which suits a small corpus')
    .addOption(new Option('--preset <name>', 'what to train (default: fast)').choices(['fast', 'best']))
    .option('--taggers <a,b,...>', "the taggers to train, in place of the preset's", parseList)
    .option('--voter <name>', 'how to combine several taggers')
    .option(
      '--tuning-folds <n>',
      "how many folds make the voter's tuning data (default: 5)",
      wholeNumberFrom(2),
    )
    .option('--best <n>', 'keep just the taggers that are best on the tuning data', wholeNumberFrom(1))
    .addOption(
      new Option('--split <by>', 'a model for each folder, or for each group of attributes').choices([
        'themes',
        'attributes',
      ]),
    )
    .option('--no-cache', "neither use nor keep the members' outputs of other runs")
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
    .option('--config <file>', 'a JSON training configuration; flags override it');
}
