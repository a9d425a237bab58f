import { BoundedMap, getOrAdd, sum } from '../../base/collections';
import { geneticSearch, type GeneticSettings } from '../../learners/genetic';
import type { Tagset } from '../../tagset/tagset';
import { cross, genomeOf, mutation, type Genome } from './genome';
import type { ContextCounts } from './context-counts';
import { RunModel, type RunSettings } from './run-model';
import type { Scope } from './tag-list';
import { parseTemplate, type Run } from './templates';
import { countTemplate, type LabelledSentence } from './training';

export interface SearchSettings extends GeneticSettings, RunSettings {
  readonly tagset: Tagset;
  readonly threshold: number;
}

export interface SearchResult {
  readonly run: Run;
  /** The shares of the held-out tokens that the given templates and the found ones decide rightly. */
  readonly before: number;
  readonly after: number;
}

/** Small samples allow more trials in the same time. */
const HELD_OUT_TOKENS = 4000;
const COUNTED_TOKENS = 100_000;
const CACHED_TEMPLATES = 200;

function countLabels(labelled: readonly LabelledSentence[]): number {
  return sum(labelled.map(({ hasLabel }) => hasLabel.filter(Boolean).length));
}

/** Looks for better templates for the same targets. Undefined when the corpus is too small to hold any of it out. */
export function searchTemplates(
  given: Run,
  labelled: readonly LabelledSentence[],
  scope: Scope,
  settings: SearchSettings,
): SearchResult | undefined {
  const { tagset, threshold } = settings;
  const tokens = countLabels(labelled);
  const stride = Math.max(5, Math.round(tokens / HELD_OUT_TOKENS));
  const heldOut = labelled.filter((_, index) => index % stride === 1);
  const counted = labelled
    .filter((_, index) => index % stride !== 1)
    .filter((_, index) => index % Math.ceil(tokens / COUNTED_TOKENS) === 0);
  const total = countLabels(heldOut);
  if (total === 0) return undefined;

  const known = new BoundedMap<string, ContextCounts>(CACHED_TEMPLATES);
  const runOf = (genome: Genome): Run => genome.map((line) => parseTemplate(line, tagset));
  const fitness = (genome: Genome): number => {
    const run = runOf(genome);
    const counts = run.map((template) =>
      getOrAdd(known, template.text, () => countTemplate(template, counted, scope, threshold)),
    );
    const model = new RunModel(run, counts, scope, settings);
    const hits = heldOut.map(({ lists, right, hasLabel }) => {
      const { decisions, path } = model.decide(lists);
      return path.filter(
        (choice, at) =>
          hasLabel[at] && decisions[at][choice].values.every((value, target) => value === right[at][target]),
      ).length;
    });
    return sum(hits) / total;
  };

  const first = genomeOf(given.map(({ text }) => text));
  const found = geneticSearch({ first, mutate: mutation(scope.targets, tagset), cross, fitness }, settings);
  return { run: runOf(found.genome), before: found.firstFitness, after: found.fitness };
}
