import type { Command } from 'commander';
import { percent } from '../../../../common/numbers';
import { train, type ModelInfo, type TrainOptions } from '../../api';
import { plural } from '../../base/language';
import { namedScores } from '../../reports/evaluation/wording';
import { countOf, say } from '../messages';
import { FILES_HELP } from '../options';
import { run } from '../run';
import { addTrainingOptions } from '../training-options';

function summary(
  { taggers, voter, trainedOn, heldOut, precision, tagset, themes, continued }: ModelInfo,
  output: string,
): string[] {
  const what = `${taggers.join(', ')}${voter ? ` under ${voter}` : ''}`;
  const also = themes ? ` It has a model for each theme too: ${themes.join(', ')}.` : '';
  const all = countOf.tokens(trainedOn.tokens);
  const how = continued
    ? `continued from ${continued.from} on ${plural(continued.tokens, '{0} new token', '{0} new tokens')}, which makes ${all}`
    : `trained on ${all}`;
  const trained = `Wrote ${output}: ${what}, ${how} (tagset ${tagset}).${also}`;
  if (!heldOut)
    return [
      trained,
      `The corpus is too small to hold any of it out, so ${continued ? "the base's confidence threshold is kept" : 'no suggestion will count as confident'}.`,
    ];
  const scores =
    heldOut.columns && namedScores(heldOut.columns).map(([name, share]) => `${name} ${percent(share)}`);
  return [
    trained,
    `On ${plural(heldOut.tokens, '{0} held-out token', '{0} held-out tokens')}: ${percent(heldOut.tagAccuracy)} of tags and ${percent(heldOut.lemmaAccuracy)} of lemmas are right,`,
    `and ${percent(heldOut.accepted)} of tokens can be accepted at ${percent(precision)} precision.`,
    ...(scores ? [`By column: ${scores.join(', ')}.`] : []),
  ];
}

export function register(program: Command): void {
  const command = program
    .command('train')
    .description('train a model on the chosen readings of a corpus')
    .argument('<files...>', FILES_HELP)
    .requiredOption('-o, --output <model>', 'the model file to write')
    .option('--html <file>', 'write a report on the held-out sentences, as one HTML file')
    .action(async (files: string[], flags: TrainOptions) => {
      const { info, report } = await run(train, files, flags);
      say(summary(info, flags.output).join('\n'));
      if (report) say(`Wrote ${flags.html}.`);
    });
  addTrainingOptions(command);
}
