import { t } from '@vscode/l10n';
import * as z from 'zod';
import { normalised } from '../../base/collections';
import { CountTable } from '../../learners/count-table';
import { Grammar } from '../grammar';
import { scoreLeftToRight } from '../whole-tag/left-to-right';
import type { TaggerKind } from '../tagger';
import { featuresOf, priorMargin } from './features';
import { trainSvms, WEIGHT_UNIT } from './training';

const options = z.strictObject({
  penalty: z
    .number()
    .positive()
    .default(0.05)
    .describe('C, the cost of an error. Higher fits the training data more closely.'),
  epochs: z.int().min(1).default(6).describe('The most passes over the examples of one tag.'),
  priorWeight: z
    .number()
    .min(0)
    .max(1)
    .default(0.25)
    .describe("How much of a candidate's log odds by the form alone is added to its margin."),
  leastCount: z.int().min(1).default(2).describe('A feature must occur in this many examples of a tag.'),
  leastWeight: z
    .number()
    .min(0)
    .default(0.02)
    .describe('Weights no larger than this are left out of the model.'),
});

interface SvmData {
  readonly weights: Int32Array;
  readonly priorWeight: number;
}

/** The log odds that one unit of margin stands for. The model's calibration refines it on held-out text. */
const SHARPNESS = 2;

function softmax(margins: readonly number[]): number[] {
  const best = Math.max(...margins);
  return normalised(margins.map((margin) => Math.exp(SHARPNESS * (margin - best)) + Number.EPSILON));
}

/** After SVMTool: a linear support vector machine for each tag against the rest, applied left to right. */
export const svm: TaggerKind<z.infer<typeof options>, SvmData> = {
  name: 'svm',
  description: () => t('Support vector machines, as SVMTool'),
  options,
  cost: 0.5,

  train: (sentences, settings, context) => ({
    weights: trainSvms(sentences, settings, context),
    priorWeight: settings.priorWeight,
  }),

  load({ weights, priorWeight }, tagset) {
    const grammar = new Grammar(tagset);
    const table = new CountTable(weights);
    return {
      score: (words, constraints) =>
        scoreLeftToRight(words, constraints, (index, tags) => {
          const features = featuresOf(words, tags, index, grammar);
          return softmax(
            words[index].candidates.map((candidate) => {
              let units = 0;
              for (const feature of features) units += table.get(feature, candidate.tag.hash);
              return priorMargin(candidate, priorWeight) + units * WEIGHT_UNIT;
            }),
          );
        }),
    };
  },
};
