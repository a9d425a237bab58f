import { percent } from '../../../common/numbers';
import type { ReadOptions } from '../corpus/source';
import type { ModelInfo } from '../model/info';
import { checkPagePath, writePage } from '../operations/report-file';
import { trainInWorker } from '../operations/train';
import { readConfiguration } from '../training/config-file';
import type { TrainingOptions } from '../training/options';
import { counted, say } from './messages';
import { withProgress } from './progress';

export interface TrainOptions extends TrainingOptions, ReadOptions {
  readonly output: string;
  readonly html?: string;
  readonly config?: string;
  readonly jobs?: number;
  readonly cache?: boolean;
}

function summary(
  { taggers, voter, trainedOn, heldOut, precision, tagset, themes, continued }: ModelInfo,
  output: string,
): string[] {
  const what = `${taggers.join(', ')}${voter ? ` under ${voter}` : ''}`;
  const also = themes ? ` It has a model for each theme too: ${themes.join(', ')}.` : '';
  const all = counted(trainedOn.tokens, 'token');
  const how = continued
    ? `continued from ${continued.from} on ${counted(continued.tokens, 'new token')}, which makes ${all}`
    : `trained on ${all}`;
  const trained = `Wrote ${output}: ${what}, ${how} (tagset ${tagset}).${also}`;
  if (!heldOut)
    return [
      trained,
      `The corpus is too small to hold any of it out, so ${continued ? "the base's confidence threshold is kept" : 'no suggestion will count as confident'}.`,
    ];
  return [
    trained,
    `On ${counted(heldOut.tokens, 'held-out token')}: ${percent(heldOut.tagAccuracy)} of tags and ${percent(heldOut.lemmaAccuracy)} of lemmas are right,`,
    `and ${percent(heldOut.accepted)} of tokens can be accepted at ${percent(precision)} precision.`,
  ];
}

/** The configuration's options, under the flags. */
export function configured({
  config,
  ...flags
}: TrainingOptions & { readonly config?: string }): TrainingOptions {
  return { ...(config === undefined ? {} : readConfiguration(config)), ...flags };
}

export async function trainOnFiles(
  files: readonly string[],
  { output, html, from, encoding, jobs, cache, ...flags }: TrainOptions,
): Promise<void> {
  const options = configured(flags);
  if (html !== undefined) await checkPagePath(html, output);
  const request = {
    files,
    output,
    options,
    read: { from, encoding },
    jobs,
    cache,
    report: html !== undefined,
  };
  const { info, warnings, notes, report } = await withProgress('Starting', (progress) =>
    trainInWorker(request, ({ fraction, stage }) => progress(fraction, stage)),
  );
  for (const warning of warnings) say(`warning: ${warning}`);
  for (const note of notes) say(note);
  say(summary(info, output).join('\n'));
  if (html === undefined) return;
  if (report) await writePage(html, report);
  else say(`warning: With nothing held out there is no report, so ${html} was not written.`);
}
