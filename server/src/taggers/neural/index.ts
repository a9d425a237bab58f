import { t } from '@vscode/l10n';
import * as z from 'zod';
import { InputError } from '../../base/errors';
import type { Shape } from '../../learners/network/parameters';
import { restore, store, StoredNetwork, type StoredParameters } from '../../learners/network/stored';
import { initialParameters, NetworkTrainer, type PlainParameters } from '../../learners/network/trainer';
import { seededRandom, type Random } from '../../learners/random';
import type { TrainingSentence } from '../../morphology/word';
import { Grammar } from '../grammar';
import { countTokens, type TaggerKind, type TrainingContext } from '../tagger';
import { Encoder, vocabularyOf, type Vocabulary } from './encoder';
import { Features } from './features';
import { joinVocabularies, withVocabulary } from './growing';
import { NeuralTagger } from './neural-tagger';
import { runEpochs, type Schedule } from './training';

const options = z.strictObject({
  networks: z.int().min(1).max(8).default(2).describe('How many networks to train separately and average.'),
  width: z
    .int()
    .min(32)
    .max(256)
    .multipleOf(32)
    .default(128)
    .describe('The units in each direction of a layer.'),
  layers: z.int().min(1).max(4).default(2).describe('The number of bidirectional layers.'),
  epochs: z.int().min(1).max(200).default(20).describe('Passes over the corpus.'),
  learningRate: z.number().positive().max(0.1).default(0.004).describe("Adam's largest step."),
  dropout: z
    .number()
    .min(0)
    .max(0.9)
    .default(0.35)
    .describe("The share of each layer's inputs that training hides."),
});

interface NeuralData {
  readonly shape: Shape;
  readonly vocabulary: Vocabulary;
  readonly networks: readonly StoredParameters[];
}

type Settings = z.infer<typeof options>;

const EMBEDDING_WIDTH = 64;
/** Continued training must adapt a network without making it forget. */
const RESUMING = { epochs: 4, rateShare: 0.6 };

/** Trains the network that the context names, or else each in turn. Each has its own stream of random numbers. */
function trainEach(
  { shape, vocabulary }: Omit<NeuralData, 'networks'>,
  starts: readonly ((random: Random) => PlainParameters)[],
  sentences: readonly TrainingSentence[],
  schedule: Schedule,
  { tagset, random, progress, part }: TrainingContext,
): NeuralData {
  const encoder = new Encoder(vocabulary, new Features(new Grammar(tagset)));
  const all = starts.map((start) => ({ start, random: seededRandom(random() * 2 ** 30) }));
  const networks = (part === undefined ? all : [all[part]]).map((own, index, { length }) => {
    const trainer = new NetworkTrainer(shape, own.start(own.random));
    runEpochs(trainer, sentences, encoder, schedule, {
      random: own.random,
      progress: (fraction) => progress((index + fraction) / length),
    });
    return store(trainer.parameters());
  });
  return { shape, vocabulary, networks };
}

/** Bidirectional LSTMs over the sentence, which score each candidate by its parts. */
export const neural: TaggerKind<Settings, NeuralData> = {
  name: 'neural',
  description: () => t('Bidirectional networks; the most accurate on a large corpus, but slow to train'),
  options,
  cost: 80,

  parts: {
    count: ({ networks }) => networks,
    join: (parts) => ({ ...parts[0], networks: parts.flatMap(({ networks }) => networks) }),
  },

  train(sentences, settings, context) {
    const vocabulary = vocabularyOf(sentences, new Features(new Grammar(context.tagset)));
    const shape = {
      inputRows: vocabulary.inputs.length,
      inputWidth: EMBEDDING_WIDTH,
      bags: 2,
      width: settings.width,
      layers: settings.layers,
      optionRows: vocabulary.options.length,
      optionWidth: EMBEDDING_WIDTH,
    };
    const starts = Array.from(
      { length: settings.networks },
      () => (random: Random) => initialParameters(shape, random),
    );
    return trainEach({ shape, vocabulary }, starts, sentences, settings, context);
  },

  resume(data, sentences, settings, context) {
    const { networks, width, layers } = settings;
    if (networks !== data.networks.length || width !== data.shape.width || layers !== data.shape.layers)
      throw new InputError('Continued training cannot change the networks, width or layers of neural.');
    const tokens = countTokens(sentences);
    const share = Math.cbrt(tokens / (tokens + context.learnedTokens));
    const schedule = {
      dropout: settings.dropout,
      epochs: Math.max(RESUMING.epochs, Math.round(settings.epochs * share ** 2)),
      learningRate: settings.learningRate * RESUMING.rateShare * share,
    };
    const { tagset } = context;
    const known = data.vocabulary;
    // New classes and values need embeddings.
    const vocabulary = tagset.definition.original
      ? joinVocabularies(known, vocabularyOf(sentences, new Features(new Grammar(tagset))))
      : known;
    const shape = {
      ...data.shape,
      inputRows: vocabulary.inputs.length,
      optionRows: vocabulary.options.length,
    };
    const starts = data.networks.map((stored) => () => withVocabulary(restore(stored), known, vocabulary));
    return trainEach({ shape, vocabulary }, starts, sentences, schedule, context);
  },

  load({ shape, vocabulary, networks }, tagset) {
    return new NeuralTagger(
      new Encoder(vocabulary, new Features(new Grammar(tagset))),
      networks.map((stored) => new StoredNetwork(shape, stored)),
    );
  },
};
