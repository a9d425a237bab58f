import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { getOrAdd, sum } from '../../base/collections';
import { InputError } from '../../base/errors';
import { fileStamp } from '../../base/file-stamp';
import { ENOUGH_TAGS } from '../../corpus/sampling';
import type { Token } from '../../corpus/token';
import { fitModel } from '../../model/fit';
import { STARTER } from '../../model/info';
import type { Model } from '../../model/model';
import { loadModel, type ModelOptions } from '../../model/model-file';
import { sampleOfTokens, type Sample } from '../../model/sample';
import { tagsetFor } from '../../tagset/builtin';
import type { TagsetDefinition } from '../../tagset/definition';
import { Reporter } from '../../tasks/reporter';
import { TimeSlicer } from '../../tasks/time-slicer';
import { chooseModel, type Candidates, type Choice } from '../../workspace/models';
import { filesNamedBy, writeOutput } from '../output';
import { CorpusIndex, type IndexedFile, type WantedFile } from './corpus-index';
import { notesOn } from './hits';
import type { IndexedText } from './indexed-text';
import { checkNames } from './names';
import { parseQuery } from './parser';
import type { FoundInFile } from './plan';
import { Probabilities } from './probabilities';
import { Results } from './results';
import type { TagScheme } from './schemes';
import { Searcher } from './searcher';
import { QueryError, type Query } from './syntax';
import type { Editors } from './texts';
import type {
  BulkChange,
  CsvSeparator,
  FileEdits,
  Frequency,
  ListedHit,
  SearchId,
  QueryErrorDetails,
  Rows,
  SearchSummary,
} from './views';

export interface SearchContext {
  readonly editors: Editors;
  readonly reporter: Reporter;
}

export interface SearchRequest extends SearchId {
  readonly pattern: string;
  readonly files: readonly WantedFile[];
  /** The tagset of the model in use. */
  readonly tagset?: TagsetDefinition;
  /** The model is loaded only for a query that asks about probability. */
  readonly model: ModelOptions;
  /** The models to choose from for each file. Without them, `model` serves all. */
  readonly candidates?: Candidates;
}

function attributesOf(schemes: readonly TagScheme[]): SearchSummary['attributes'] {
  const known = new Map<string, string[]>();
  const categories = schemes.flatMap(({ wordClass, attributes }) => [wordClass, ...attributes]);
  for (const { names, values = [] } of categories) getOrAdd(known, names[0], () => []).push(...values);
  return Array.from(known, ([name, values]) => ({ name, values: [...new Set(values)] }));
}

type Chooser = (path: string, sample: Sample) => Promise<Choice>;

function sampleIn(text: IndexedText): Sample {
  let tokens: Token[] = [];
  for (let sentence = 0, tags = 0; sentence < text.sentences && tags < ENOUGH_TAGS; sentence++) {
    const own = text.tokensOf(sentence);
    const count = sum(own.map(({ readings }) => readings.length));
    if (count > 0 || tokens.length < ENOUGH_TAGS) tokens = tokens.concat(own);
    tags += count;
  }
  return sampleOfTokens(tokens);
}

/** The editor's searches: the index, and the results of the latest. It takes one call at a time. */
export class SearchService {
  private index = new CorpusIndex();
  private latest: { readonly id: string; readonly results: Results } | undefined;
  private readonly loaded = new Map<string, Model>();
  private modelsStamp = '';
  private probabilities = new WeakMap<IndexedText, Probabilities>();

  async search(
    request: SearchRequest,
    context: SearchContext,
  ): Promise<SearchSummary | { fault: QueryErrorDetails }> {
    try {
      return await this.run(parseQuery(request.pattern), request, context);
    } catch (error) {
      if (error instanceof QueryError) return { fault: error.fault };
      throw error;
    }
  }

  hits({ id, from, count }: Rows): ListedHit[] {
    return this.resultsOf(id).hits(from, count);
  }

  async frequencies({
    id,
    by,
    from,
    count,
  }: Rows & { by: string }): Promise<{ total: number; rows: Frequency[] }> {
    const rows = await this.resultsOf(id).frequencies(by);
    return { total: rows.length, rows: rows.slice(from, from + count) };
  }

  async export(
    { id, output, by, separator = ',' }: SearchId & { output: string; by?: string; separator?: CsvSeparator },
    { reporter }: SearchContext,
  ): Promise<null> {
    // A slip in a dialog must not put the table in place of a corpus.
    if (!/\.csv$/i.test(output)) throw new InputError(t('Nothing was saved: the name must end in .csv.'));
    await writeOutput(output, this.resultsOf(id).csv(by, separator, new TimeSlicer(reporter.signal)));
    return null;
  }

  async preview(
    { id, change }: SearchId & { change: BulkChange },
    { editors, reporter }: SearchContext,
  ): Promise<{ changeable: number[] }> {
    return { changeable: await this.resultsOf(id).preview(change, editors, reporter) };
  }

  edits(
    { id, hits }: SearchId & { hits: readonly number[] },
    { editors }: SearchContext,
  ): Promise<FileEdits[]> {
    return this.resultsOf(id).edits(hits, editors);
  }

  private resultsOf(id: string): Results {
    if (this.latest?.id === id) return this.latest.results;
    throw new InputError(t('These results are no longer kept. Search again.'));
  }

  private async run(query: Query, request: SearchRequest, context: SearchContext): Promise<SearchSummary> {
    const { editors, reporter } = context;
    const warnings: string[] = [];
    const warn = (problem: string): void => void warnings.push(problem);
    if (JSON.stringify(request.tagset) !== JSON.stringify(this.index.tagset?.definition))
      this.index = new CorpusIndex(request.tagset && tagsetFor(request.tagset));
    const surveyed = await this.index.survey(request.files, editors, query, warn, reporter);
    if (surveyed.length === 0)
      throw new InputError(warnings.at(0) ?? t('There is no corpus file to search.'));
    const schemes = [...new Set(surveyed.map(({ scheme }) => scheme))];
    await checkNames(query, schemes, new TimeSlicer(reporter.signal));

    const files = await this.index.read(surveyed, warn, reporter);
    const models = query.asksModel ? this.modelsOf(request) : undefined;
    const results = new Results(
      await this.find(query, files, models, warn, reporter),
      schemes,
      query.hasMark,
    );
    this.latest = { id: request.id, results };
    for (const { text } of files) {
      if (text.broken.size > 0)
        warn(
          t('{0} has broken sentences, which are searched as far as they can be read.', basename(text.file)),
        );
    }
    const total = (count: 'length' | 'undecided' | 'conflicted'): number =>
      sum(files.map(({ text }) => text[count]));
    const notes = notesOn(query, results.count, total('undecided'), total('conflicted'));
    return {
      hits: results.count,
      files: files.length,
      tokens: total('length'),
      attributes: attributesOf(schemes),
      warnings: [...notes, ...warnings],
    };
  }

  private async find(
    query: Query,
    files: readonly IndexedFile[],
    models: Chooser | undefined,
    warn: (problem: string) => void,
    reporter: Reporter,
  ): Promise<FoundInFile[]> {
    const [searchers, slicer] = [new Map<TagScheme, Searcher>(), new TimeSlicer(reporter.signal)];
    const total = sum(files.map(({ text }) => text.length));
    const found: FoundInFile[] = [];
    let done = 0;
    for (const { text, scheme, digest } of files) {
      const probabilities = models && (await this.probabilitiesOf(text, models, warn));
      if (models && !probabilities) continue;
      const searcher = getOrAdd(searchers, scheme, () => new Searcher(query, text.vocabulary, scheme));
      const own = await searcher.search(text, slicer, probabilities, (share) =>
        reporter.progress((done + share * text.length) / total, t('Searching')),
      );
      if (own.matches.length > 0) found.push({ ...own, digest });
      done += text.length;
    }
    return found;
  }

  private async probabilitiesOf(
    text: IndexedText,
    choose: Chooser,
    warn: (problem: string) => void,
  ): Promise<Probabilities | undefined> {
    if (!this.probabilities.has(text)) {
      const sample = sampleIn(text);
      const choice = await choose(text.file, sample);
      const model = choice.model && fitModel(choice.model, sample.tags(false)).model;
      if (model) this.probabilities.set(text, new Probabilities(model, text));
      else warn(t('{0} was not searched. {1}', basename(text.file), choice.problem ?? ''));
    }
    return this.probabilities.get(text);
  }

  private modelsOf({ model: options, candidates: given }: SearchRequest): Chooser {
    const candidates = given ?? { first: options.model ?? STARTER, isNamed: true, others: [] };
    const stamp = [
      candidates.isNamed,
      ...[...filesNamedBy(options), ...candidates.others].map(fileStamp),
    ].join();
    if (stamp !== this.modelsStamp) {
      this.modelsStamp = stamp;
      this.loaded.clear();
      this.probabilities = new WeakMap();
    }
    const open = async (model: string): Promise<Model | undefined> => {
      try {
        if (!this.loaded.has(model)) this.loaded.set(model, await loadModel({ ...options, model }));
      } catch (error) {
        // One damaged model must not stop the search of the files that have others.
        if (model === candidates.first) throw error;
      }
      return this.loaded.get(model);
    };
    return (path, sample) => chooseModel(candidates, path, sample, open);
  }
}
