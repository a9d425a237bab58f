import { t } from '@vscode/l10n';
import { normalised } from '../../base/collections';
import { InputError } from '../../base/errors';
import { hashText } from '../../base/hash';
import { seededRandom } from '../../learners/random';
import type { TrainingSentence } from '../../morphology/word';
import type { Tagset } from '../../tagset/tagset';
import type { Tagger, TaggerKind, TrainingContext } from '../tagger';
import { gainedAttributes } from '../tiers';
import { GroupTagset } from './group-tagset';
import { completeGroups, type AttributeGroups } from './groups';
import { Projection } from './projection';

export type { AttributeGroups };

interface GroupData {
  readonly names: readonly string[];
  readonly tagger: unknown;
}

/** The number of groups assumed for the progress bar, which is laid out before the tagset is known. */
const USUAL_GROUPS = 4;
/** Keeps a product of many small factors above 0. */
const LEAST_PRODUCT = 1e-300;

function productTagger(kind: TaggerKind, groups: readonly GroupData[], whole: Tagset): Tagger {
  const parts = groups.map(({ names, tagger }) => {
    const tagset = new GroupTagset(whole, names);
    return { projection: new Projection(tagset), tagger: kind.load(tagger, tagset) };
  });
  return {
    score(words, constraints) {
      const factors = parts.map(({ projection, tagger }) => projection.score(tagger, words, constraints));
      return words.map(({ candidates }, index) =>
        normalised(
          candidates.map((_, at) =>
            Math.max(
              factors.reduce((product, scores) => product * scores[index][at], 1),
              LEAST_PRODUCT,
            ),
          ),
        ),
      );
    },
  };
}

function learnGroups<Context extends TrainingContext>(
  groups: AttributeGroups,
  sentences: readonly TrainingSentence[],
  context: Context,
  learn: (corpus: readonly TrainingSentence[], own: Context, index: number) => unknown,
): GroupData[] {
  const seed = Math.floor(context.random() * 2 ** 30);
  return groups.map((names, index) => {
    const tagset = new GroupTagset(context.tagset, names);
    const projection = new Projection(tagset);
    const corpus = sentences.map((sentence) => projection.sentence(sentence));
    const own: Context = {
      ...context,
      tagset,
      // Each group has its own random numbers, so its result does not depend on the other groups.
      random: seededRandom(seed ^ hashText(names.join())),
      progress: (fraction) => context.progress((index + fraction) / groups.length),
      note: (text) => context.note(`${names.join(', ')}: ${text}`),
    };
    const tagger = learn(corpus, own, index);
    // Frees what this group's tagger has cached, before the next one starts.
    for (const { words } of corpus) for (const word of words) word.memo = undefined;
    return { names, tagger };
  });
}

/** The attribute split model of Kuta et al.: one tagger of this kind for each group of attributes. */
export function splitByAttributes(kind: TaggerKind, asked: AttributeGroups): TaggerKind {
  if (kind.splitsTags) {
    throw new InputError(
      t(
        '{0} already decides a tag part by part, so it cannot be split by attributes. Use a tagger over whole tags, such as crf, hmm or svm.',
        kind.name,
      ),
    );
  }
  const resume = kind.resume?.bind(kind);
  return {
    name: kind.name,
    description: kind.description,
    options: kind.options,
    fileOptions: kind.fileOptions,
    cost: kind.cost * (asked.length || USUAL_GROUPS),

    train: (sentences, options, context) =>
      learnGroups(completeGroups(asked, context.tagset), sentences, context, (corpus, own) =>
        kind.train(corpus, options, own),
      ),

    resume:
      resume &&
      ((data, sentences, options, context) => {
        const groups = data as readonly GroupData[];
        const known = groups.map((group) => group.names);
        const gained = gainedAttributes(known, context.tagset);
        const names = known.with(-1, [...known[known.length - 1], ...gained]);
        return learnGroups(names, sentences, context, (corpus, own, index) =>
          resume(groups[index].tagger, corpus, options, own),
        );
      }),

    load: (groups, tagset) => productTagger(kind, groups as readonly GroupData[], tagset),
  };
}
