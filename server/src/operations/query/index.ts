import { InputError } from '../../base/errors';
import { ProblemLog } from '../../corpus/problem-log';
import { CorpusReader, surveyInputs, type Input } from '../../corpus/reader';
import { CorpusSource } from '../../corpus/source';
import { admitSource, modelFor } from '../../model/fit';
import type { Model } from '../../model/model';
import { loadModel, type ModelOptions } from '../../model/model-file';
import { openTagset } from '../../tagset/tagset-file';
import { Reporter } from '../../tasks/reporter';
import { TimeSlicer } from '../../tasks/time-slicer';
import { listing, type CorpusOptions, type Listing } from '../operation';
import { filesNamedBy, refuseToReplaceCorpus, writeOutput, type OutputStream } from '../output';
import { frequenciesIn } from './frequencies';
import { hitOf, notesOn } from './hits';
import { IndexedText } from './indexed-text';
import { inScheme, schemeFor, schemesOf } from './layers';
import { written, type ListingOptions } from './listings';
import { checkName, checkNames } from './names';
import { parseQuery } from './parser';
import { Probabilities } from './probabilities';
import type { TagScheme } from './schemes';
import { Searcher, type Found } from './searcher';
import type { Query } from './syntax';
import type { Frequency, Hit } from './views';
import { Vocabulary } from './vocabulary';

export interface QueryOptions extends CorpusOptions, ModelOptions, ListingOptions {
  readonly pattern: string;
  /** The tagset of the files, in place of detecting it. */
  readonly tagset?: string;
  /** A file or a stream. The results are then written as they come, and not returned. */
  readonly output?: string | OutputStream;
}

export interface QuerySummary {
  readonly hits: number;
  /** How much was searched. */
  readonly tokens: number;
  readonly files: number;
}

/** A vocabulary that has grown past this is started afresh, which keeps memory flat. */
const MOST_TYPES = 30_000;

/** Searches files a batch of sentences at a time. */
class StreamSearch {
  readonly totals = { hits: 0, tokens: 0, undecided: 0, conflicted: 0 };

  constructor(
    private readonly query: Query,
    private readonly model: Model | undefined,
  ) {}

  async *through(inputs: ReadonlyMap<Input, TagScheme>, reporter: Reporter): AsyncIterable<Found> {
    const reader = new CorpusReader([...inputs.keys()], reporter);
    const [problems, slicer] = [new ProblemLog(reporter), new TimeSlicer(reporter.signal)];
    for (const [input, scheme] of inputs) {
      const source = await input.open();
      const model = this.model && modelFor(this.model, source);
      let searcher: Searcher | undefined;
      let sentences = 0;
      for await (const batch of reader.batchesOf(source)) {
        if (!searcher || searcher.vocabulary.size > MOST_TYPES)
          searcher = new Searcher(this.query, new Vocabulary(), scheme);
        const text = new IndexedText(source.name, searcher.vocabulary, sentences);
        for (const placed of batch) {
          problems.take(source.name, placed);
          text.add(placed);
        }
        const found = await searcher.search(text, slicer, model && new Probabilities(model, text));
        sentences += text.sentences;
        this.totals.hits += found.matches.length;
        this.totals.tokens += text.length;
        this.totals.undecided += text.undecided;
        this.totals.conflicted += text.conflicted;
        yield found;
      }
    }
    problems.finish();
  }
}

async function collected(
  results: AsyncIterable<Found>,
  { by, context }: ListingOptions,
): Promise<(Hit | Frequency)[]> {
  if (by !== undefined) return frequenciesIn(results, by);
  const hits: Hit[] = [];
  for await (const found of results)
    for (const match of found.matches) hits.push(hitOf(found, match, context));
  return hits;
}

/** Searches with a query in the style of Poliqarp and CQL. */
export async function queryFiles(
  paths: readonly string[],
  options: QueryOptions,
  reporter: Reporter,
): Promise<Listing<Hit | Frequency, QuerySummary>> {
  const { by, output } = options;
  if (output === undefined && (options.to ?? 'json') !== 'json')
    throw new InputError(`Writing ${options.to} needs an "output".`);
  const query = parseQuery(options.pattern);
  const model = query.asksModel || options.model !== undefined ? await loadModel(options) : undefined;
  const isBinding = options.tagset !== undefined;
  const tagset = options.tagset === undefined ? model?.tagset : openTagset(options.tagset);

  const schemes: TagScheme[] = [];
  const admit = (source: CorpusSource): void => {
    const scheme = schemeFor(schemesOf(source, tagset, isBinding), query, by);
    schemes.push(scheme);
    inScheme(source, scheme);
    if (model && query.asksModel) admitSource(model, source, reporter, options.model !== undefined);
  };
  const inputs = await surveyInputs(paths, { ...options, admit }, reporter);
  await checkNames(query, schemes, new TimeSlicer(reporter.signal));
  if (by !== undefined) checkName(by, schemes);
  const files = inputs.map(({ path }) => path);
  if (typeof output === 'string')
    await refuseToReplaceCorpus('results', output, filesNamedBy(options, options.tagset, files));

  const search = new StreamSearch(query, query.asksModel ? model : undefined);
  const results = search.through(new Map(inputs.map((input, index) => [input, schemes[index]])), reporter);
  if (output !== undefined) await writeOutput(output, written(results, options));
  const items = output === undefined ? await collected(results, options) : [];
  const { hits, tokens, undecided, conflicted } = search.totals;
  for (const note of notesOn(query, hits, undecided, conflicted)) reporter.note(note);
  return listing(items, { hits, tokens, files: inputs.length });
}
