import { InputError } from '../../base/errors';
import { counted, say, tell } from '../../cli/messages';
import type { ModelOptions } from '../../cli/options';
import { withProgress } from '../../cli/progress';
import { ProblemLog } from '../../corpus/problem-log';
import { InputReader, surveyInputs, type Input } from '../../corpus/reader';
import type { ReadOptions } from '../../corpus/source';
import { admitSource, modelFor } from '../../model/fit';
import type { Model } from '../../model/model';
import { loadModel } from '../../model/model-file';
import { openTagset } from '../../tagset/tagset-file';
import { TimeSlicer } from '../../tasks/time-slicer';
import { refuseToReplaceCorpus, writeOutput } from '../output';
import { undecidedNote } from './hits';
import { IndexedText } from './indexed-text';
import { inLayer, layersOf, schemeFor } from './layers';
import { listingFor, type ListingOptions } from './listings';
import { checkName, checkNames } from './names';
import { parseQuery } from './parser';
import { Probabilities } from './probabilities';
import type { TagScheme } from './schemes';
import { Searcher, type Found } from './searcher';
import { QueryError, type Query } from './syntax';
import { Vocabulary } from './vocabulary';

export interface QueryOptions extends ReadOptions, ModelOptions, ListingOptions {
  readonly tagset?: string;
  readonly output?: string;
}

/** A vocabulary that has grown past this is started afresh, which keeps memory flat. */
const MOST_TYPES = 30_000;
const CHUNK_LENGTH = 64 * 1024;

/** Searches files a batch of sentences at a time. */
class StreamSearch {
  readonly totals = { hits: 0, tokens: 0, undecided: 0 };
  private readonly problems = new ProblemLog(tell);
  private readonly slicer = new TimeSlicer();

  constructor(
    private readonly query: Query,
    private readonly model: Model | undefined,
  ) {}

  async *through(inputs: ReadonlyMap<Input, TagScheme>, reader: InputReader): AsyncIterable<Found> {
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
          this.problems.take(source.name, placed);
          text.add(placed);
        }
        const found = await searcher.search(text, this.slicer, model && new Probabilities(model, text));
        sentences += text.sentences;
        this.totals.hits += found.matches.length;
        this.totals.tokens += text.length;
        this.totals.undecided += text.undecided;
        yield found;
      }
    }
    this.problems.finish();
  }
}

async function* listed(results: AsyncIterable<Found>, options: ListingOptions): AsyncIterable<string> {
  const listing = listingFor(options);
  yield listing.head;
  try {
    for await (const found of results) {
      let chunk = '';
      for (const line of listing.add(found)) {
        if ((chunk += line).length < CHUNK_LENGTH) continue;
        yield chunk;
        chunk = '';
      }
      yield chunk;
    }
  } catch (error) {
    // The hits so far are true, and their array is closed. Counts so far would mislead.
    if (options.by === undefined) yield listing.end();
    throw error;
  }
  yield listing.end();
}

async function run(query: Query, paths: readonly string[], options: QueryOptions): Promise<void> {
  const { by, output, dictionary: dictionaries } = options;
  const needsModel = query.asksModel || options.model !== undefined;
  const model = needsModel ? await loadModel(options.model, { dictionaries }) : undefined;
  const isBinding = options.tagset !== undefined;
  const tagset = options.tagset === undefined ? model?.tagset : openTagset(options.tagset);

  const schemes: TagScheme[] = [];
  const inputs = await surveyInputs(paths, options, tell, (source) => {
    const scheme = schemeFor(layersOf(source, { tagset, isBinding }), query, by);
    schemes.push(scheme);
    inLayer(source, scheme);
    if (model && query.asksModel) admitSource(model, source, tell);
  });
  checkNames(query, schemes);
  if (by !== undefined) checkName(by, schemes);
  if (output !== undefined) {
    const others = [options.model, options.tagset, dictionaries].flatMap((named) => named ?? []);
    await refuseToReplaceCorpus('results', output, [...inputs.map(({ path }) => path), ...others]);
  }

  const search = new StreamSearch(query, query.asksModel ? model : undefined);
  const files = new Map(inputs.map((input, index) => [input, schemes[index]]));
  await withProgress(
    'Searching',
    (progress) =>
      writeOutput(output, listed(search.through(files, new InputReader(inputs, progress, tell)), options)),
    { printsResults: output === undefined },
  );
  const { hits, tokens, undecided } = search.totals;
  const note = hits === 0 && undecidedNote(query, undecided);
  if (note) tell(note, 'note');
  say(`${counted(hits, 'hit')} in ${counted(tokens, 'token')} of ${counted(inputs.length, 'file')}.`);
}

export async function queryFiles(
  pattern: string,
  paths: readonly string[],
  options: QueryOptions,
): Promise<void> {
  try {
    await run(parseQuery(pattern), paths, options);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const { message, column, length } = error.fault;
    const pointer = ' '.repeat(column - 1) + '^'.repeat(length);
    throw new InputError(`${message}\n  ${pattern.replace(/\s/g, ' ')}\n  ${pointer}`);
  }
}
