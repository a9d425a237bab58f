import { t } from '@vscode/l10n';
import * as z from 'zod';
import { CountTable } from '../../learners/count-table';
import { WordCache } from '../../morphology/word-cache';
import type { TaggerKind } from '../tagger';
import { Cascade } from './cascade';
import { ContextCounts } from './context-counts';
import { RunModel, type RunSettings } from './run-model';
import { searchTemplates, type SearchResult } from './search';
import { TagList, type Scope } from './tag-list';
import {
  defaultTemplates,
  formatTemplates,
  parseTemplate,
  parseTemplates,
  targetsOf,
  type Run,
} from './templates';
import { countTemplate, labelSentence, scopeOf, type PrunedSentence } from './training';

const options = z.strictObject({
  templates: z.string().optional().describe("A file of context templates. By default the paper's Table 1."),
  threshold: z
    .int()
    .min(1)
    .default(3)
    .describe('A context seen fewer times passes its counts to its prefix.'),
  beam: z.int().min(1).default(32).describe('How many histories the Viterbi search keeps at a token.'),
  priorWeight: z
    .number()
    .min(0)
    .max(10)
    .default(1.5)
    .describe("The power of a candidate's prior; 0 leaves it out, as the paper does."),
  search: z
    .strictObject({
      seconds: z
        .number()
        .positive()
        .default(60)
        .describe('The time budget, shared by the runs of a cascade.'),
      generations: z.int().min(1).default(1000).describe('The search ends after this many, if time remains.'),
      population: z.int().min(1).default(4).describe('How many sets of templates survive a generation.'),
    })
    .optional()
    .describe('Search for better templates, starting from the given ones.'),
});

interface RunData {
  readonly templates: readonly string[];
  readonly scope: Scope;
  /** [template] */
  readonly counts: readonly Int32Array[];
}

interface NaiveBayesData extends RunSettings {
  readonly runs: readonly RunData[];
}

/** The share of the progress bar that a search takes. */
const SEARCH_SHARE = 0.9;

function pruned({ lists, gold }: PrunedSentence, model: RunModel): PrunedSentence {
  const { decisions, path } = model.decide(lists);
  return { gold, lists: lists.map((list, at) => list.after(decisions[at][path[at]], model.scope)) };
}

/** A template file, with the scores in its comments. */
function report(results: readonly (SearchResult | undefined)[], runs: readonly Run[]): string {
  const percent = (share: number): string => (100 * share).toFixed(2);
  const comments = results.map((result, index) =>
    result
      ? t(
          'Run {0}: the search went from {1}% to {2}% right on held-out sentences.',
          index + 1,
          percent(result.before),
          percent(result.after),
        )
      : t('Run {0}: there are too few sentences for a search.', index + 1),
  );
  return [...comments.map((comment) => `# ${comment}`), formatTemplates(runs)].join('\n');
}

/** Dębowski's "A reconfigurable stochastic tagger for languages with complex tag structure". */
export const naiveBayes: TaggerKind<z.infer<typeof options>, NaiveBayesData> = {
  name: 'naive-bayes',
  description: () => t('Naive Bayes over the context'),
  splitsTags: true,
  options,
  fileOptions: ['templates'],
  cost: 0.3,

  train(sentences, { templates, threshold, search, ...settings }, { tagset, random, progress, note, read }) {
    const runs = parseTemplates(templates === undefined ? defaultTemplates(tagset) : read(templates), tagset);
    const lists = new WordCache((word) => new TagList(word));
    let corpus = sentences.map(({ words, gold }): PrunedSentence => ({
      gold,
      lists: words.map((word) => lists.get(word)),
    }));
    const results: (SearchResult | undefined)[] = [];
    const data: RunData[] = [];

    for (const index of runs.keys()) {
      const targets = targetsOf(runs[index]);
      const labelled = corpus.map((sentence) => labelSentence(sentence, targets));
      const scope = scopeOf(labelled, targets);
      if (search) {
        const result = searchTemplates(runs[index], labelled, scope, {
          ...search,
          seconds: search.seconds / runs.length,
          tagset,
          threshold,
          ...settings,
          random,
          progress: (fraction) => progress((index + SEARCH_SHARE * fraction) / runs.length),
        });
        results.push(result);
        if (result) runs[index] = result.run;
      }
      const run = runs[index];
      const counts = run.map((template) => countTemplate(template, labelled, scope, threshold));
      data.push({
        templates: run.map(({ text }) => text),
        scope,
        counts: counts.map(({ table }) => table.data),
      });
      if (index < runs.length - 1) {
        const model = new RunModel(run, counts, scope, settings);
        corpus = corpus.map((sentence) => pruned(sentence, model));
      }
      progress((index + 1) / runs.length);
    }
    if (search) note(report(results, runs));
    return { ...settings, runs: data };
  },

  load: ({ runs, ...settings }, tagset) =>
    new Cascade(
      runs.map(({ templates, scope, counts }) => {
        const run = templates.map((line) => parseTemplate(line, tagset));
        const tables = counts.map((slots) => new ContextCounts(new CountTable(slots)));
        return new RunModel(run, tables, scope, settings);
      }),
    ),
};
