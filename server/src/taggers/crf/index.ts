import { t } from '@vscode/l10n';
import * as z from 'zod';
import { addTo } from '../../base/collections';
import type { Weights } from '../../learners/crf/chain';
import { bitsFor, CrfTrainer } from '../../learners/crf/trainer';
import type { TrainingSentence } from '../../morphology/word';
import { isList } from '../../tagset/notation';
import type { Tag } from '../../tagset/tagset';
import { crfOptions, resumingSettings } from '../crf-options';
import { Grammar } from '../grammar';
import { countTokens, type ResumingContext, type TaggerKind } from '../tagger';
import { ChainMaker } from './chain-maker';
import { CrfTagger } from './crf-tagger';
import { FEATURE_VERSION, Features } from './features';
import { isWholeTag, Labels, partNames } from './labels';

const options = z.strictObject(crfOptions({ epochs: 3, learningRate: 0.03 }));

/** A tag that is a list has more parts, and each of them takes a step. */
const LIST_RATE = 0.4;

interface CrfData {
  /** Models from before it was stored have version 1. */
  readonly featureVersion?: number;
  readonly parts: readonly string[];
  readonly weights: Weights;
}

function partsByFrequency(sentences: readonly TrainingSentence[], grammar: Grammar): string[] {
  const tags = new Map<Tag, number>();
  for (const { words } of sentences)
    for (const { candidates } of words) for (const { tag } of candidates) addTo(tags, tag);
  const parts = new Map<string, number>();
  for (const [tag, count] of tags) for (const name of partNames(tag, grammar)) addTo(parts, name, count);
  return [...parts]
    .sort((a, b) => Number(isWholeTag(a[0])) - Number(isWholeTag(b[0])) || b[1] - a[1])
    .map(([name]) => name);
}

function learn(
  sentences: readonly TrainingSentence[],
  settings: z.infer<typeof options>,
  { tagset, random, progress, learnedTokens }: ResumingContext,
  base?: CrfData,
): CrfData {
  const grammar = new Grammar(tagset);
  // A part's number places its weights, so the base's parts keep theirs.
  const parts = [...new Set([...(base?.parts ?? []), ...partsByFrequency(sentences, grammar)])];
  const featureVersion = base ? (base.featureVersion ?? 1) : FEATURE_VERSION;
  const features = new Features(new Labels(grammar, parts), featureVersion);
  const maker = new ChainMaker(features);
  // A supplied tag is right whenever it is there. Learning from that would be learning from the answer.
  const examples = sentences.map(({ words, gold, supplied }) => ({
    chain: maker.chain(words),
    gold,
    contextOnly: supplied,
  }));
  const bits = bitsFor(learnedTokens + countTokens(sentences), 32, 21);
  const learningRate = settings.learningRate * (isList(tagset.notation) ? LIST_RATE : 1);
  const trainer = new CrfTrainer(
    { ...settings, learningRate, bits, start: base?.weights },
    features.transitions,
    random,
  );
  return { featureVersion, parts, weights: trainer.train(examples, progress) };
}

/** A first-order CRF over each token's candidates, with weights factored over the parts of a tag. */
export const crf: TaggerKind<z.infer<typeof options>, CrfData> = {
  name: 'crf',
  description: () => t('Conditional random field; quick and accurate'),
  options,
  cost: 1,

  train: (sentences, settings, context) => learn(sentences, settings, { ...context, learnedTokens: 0 }),

  resume: (data, sentences, settings, context) =>
    learn(sentences, resumingSettings(settings, sentences, context), context, data),

  load: ({ featureVersion = 1, parts, weights }, tagset) =>
    new CrfTagger(new Features(new Labels(new Grammar(tagset), parts), featureVersion), weights),
};
