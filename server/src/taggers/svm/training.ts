import { getOrAdd, sum } from '../../base/collections';
import { CountTable } from '../../learners/count-table';
import { trainSvm, type SvmProblem, type SvmSettings } from '../../learners/svm';
import type { TrainingSentence } from '../../morphology/word';
import type { Tag } from '../../tagset/tagset';
import { Grammar } from '../grammar';
import { trainingTarget, trainingTags } from '../whole-tag/left-to-right';
import type { TrainingContext } from '../tagger';
import { FEATURE_SPACE, featuresOf, priorMargin } from './features';

/** Weights are kept as whole numbers of this size. */
export const WEIGHT_UNIT = 1 / 128;

interface Settings extends SvmSettings {
  readonly priorWeight: number;
  readonly leastCount: number;
  readonly leastWeight: number;
}

/** The tokens that have one tag among their candidates. */
interface Examples {
  /** [example] its features, shared with the token's other candidates. */
  readonly rows: (readonly number[])[];
  readonly signs: number[];
  readonly offsets: number[];
}

function examplesByTag(
  sentences: readonly TrainingSentence[],
  grammar: Grammar,
  priorWeight: number,
): Map<Tag, Examples> {
  const byTag = new Map<Tag, Examples>();
  for (const sentence of sentences) {
    const tags = trainingTags(sentence);
    for (const [index, { candidates }] of sentence.words.entries()) {
      const right = trainingTarget(sentence, index);
      if (!right) continue;
      // A copy has no spare capacity, which saves memory over a whole corpus.
      const row = featuresOf(sentence.words, tags, index, grammar).slice();
      for (const [at, candidate] of candidates.entries()) {
        const own = getOrAdd(byTag, candidate.tag, () => ({ rows: [], signs: [], offsets: [] }));
        own.rows.push(row);
        own.signs.push(right[at] ? 1 : -1);
        own.offsets.push(priorMargin(candidate, priorWeight));
      }
    }
  }
  return byTag;
}

/** Numbers one tag's features from 0, so that its weights fit the processor's cache, and drops the rare ones. */
class Numbering {
  /** [feature] 1 + its number for the tag in hand, or 0. */
  private readonly numbers = new Int32Array(FEATURE_SPACE);

  constructor(private readonly leastCount: number) {}

  /** `names` gives the feature for each number. */
  problem({ rows, signs, offsets }: Examples): SvmProblem & { names: readonly number[] } {
    const { numbers, leastCount } = this;
    const features = new Int32Array(sum(rows.map((row) => row.length)));
    const names: number[] = [];
    const counts: number[] = [];
    let read = 0;
    for (const row of rows) {
      for (const feature of row) {
        if (numbers[feature] === 0) {
          numbers[feature] = names.push(feature);
          counts.push(0);
        }
        features[read++] = numbers[feature] - 1;
        counts[numbers[feature] - 1]++;
      }
    }
    for (const feature of names) numbers[feature] = 0;

    const starts = new Int32Array(rows.length + 1);
    let kept = 0;
    read = 0;
    for (const [example, row] of rows.entries()) {
      for (const end = read + row.length; read < end; read++)
        if (counts[features[read]] >= leastCount) features[kept++] = features[read];
      starts[example + 1] = kept;
    }
    return { width: names.length, features, starts, signs, offsets, names };
  }
}

/** Trains an SVM for each tag. The result is a `CountTable` of weights, by feature and tag. */
export function trainSvms(
  sentences: readonly TrainingSentence[],
  settings: Settings,
  { tagset, random, progress }: TrainingContext,
): Int32Array {
  const byTag = examplesByTag(sentences, new Grammar(tagset), settings.priorWeight);
  const total = sum([...byTag.values()].map(({ rows }) => rows.length));
  const numbering = new Numbering(settings.leastCount);
  const table = new CountTable();
  let done = 0;
  for (const [tag, examples] of byTag) {
    const problem = numbering.problem(examples);
    trainSvm(problem, settings, random).forEach((weight, number) => {
      if (Math.abs(weight) > settings.leastWeight)
        table.add(problem.names[number], tag.hash, Math.round(weight / WEIGHT_UNIT));
    });
    progress((done += examples.rows.length) / total);
  }
  return table.data;
}
