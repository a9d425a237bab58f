import { InputError } from '../base/errors';
import { placeName } from '../base/wording';
import { FORMATS } from '../corpus/formats';
import { onMainPath } from '../corpus/lattice-paths';
import { positionIn } from '../corpus/position';
import { CorpusReader, surveyInputs } from '../corpus/reader';
import { operation, type CorpusOptions, type Given, type Inputs } from '../operations/operation';
import { jsonSentence, type JsonSentence } from '../operations/rewrite/json-lines';

/** The names that the options `from` and `to` take. `to` takes `json` as well. */
export const formats: readonly {
  readonly name: string;
  readonly title: string;
  readonly writable: boolean;
}[] = FORMATS.map(({ name, title, importedAs }) => ({ name, title, writable: !importedAs }));

const openReader = operation(
  async (paths, options: CorpusOptions, reporter) =>
    new CorpusReader(await surveyInputs(paths, { ...options, ignoresTags: true }, reporter), reporter),
  {},
);

/**
 * The sentences of corpus files, as `convert --to json` prints them. With `for await` they come one at a time, in
 * flat memory; `await` gives them all. A broken sentence is an error, unless `skipBroken` is set.
 */
export function readCorpus(
  inputs: Inputs,
  { skipBroken, ...options }: Given<CorpusOptions> & { readonly skipBroken?: boolean } = {},
): AsyncIterable<JsonSentence> & PromiseLike<JsonSentence[]> {
  async function* sentences(): AsyncGenerator<JsonSentence> {
    for await (const { source, placed, sentence } of (await openReader(inputs, options)).blocks()) {
      if (source.format.isRunningText)
        throw new InputError(`${source.name} is running text, which has no tokens. Use analyse.`);
      const error = placed.block.problems.find(({ severity }) => severity === 'error');
      if (error && !skipBroken)
        throw new InputError(`${placeName(source.name, positionIn(placed, error.start))}: ${error.message}`);
      if (sentence) yield jsonSentence(onMainPath(sentence));
    }
  }
  async function all(): Promise<JsonSentence[]> {
    const read: JsonSentence[] = [];
    for await (const sentence of sentences()) read.push(sentence);
    return read;
  }
  return { [Symbol.asyncIterator]: sentences, then: (resolve, reject) => all().then(resolve, reject) };
}
