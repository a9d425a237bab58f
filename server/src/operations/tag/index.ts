import { InputError } from '../../base/errors';
import { TreebankSurvey } from '../../columns/survey';
import type { Treebank } from '../../columns/treebank';
import { formatNamed } from '../../corpus/formats';
import type { CorpusSource } from '../../corpus/source';
import { admitSource, modelFor, tagsetWatch } from '../../model/fit';
import { loadModel } from '../../model/model-file';
import { Reporter } from '../../tasks/reporter';
import { rewrite, targetOf, type Rewritten } from '../rewrite';
import { JSON_LINES } from '../rewrite/json-lines';
import { mismatchWithDecided, passingOn } from './decided-stream';
import { fileColumns, tagger, type TagOptions } from './tagger';
import { TaggingThreads } from './threads';

/** Chooses a reading for each token that has none chosen. */
export async function tagFiles(
  paths: readonly string[],
  asked: TagOptions,
  reporter: Reporter,
): Promise<Rewritten> {
  const options = { ...asked, to: targetOf(asked) };
  const loaded = await loadModel(options);
  const survey = new TreebankSurvey();
  let treebank: Treebank = [];
  const threads = new TaggingThreads(options, () => treebank, reporter);
  const writesColumns = ({ format }: CorpusSource): boolean =>
    options.to !== JSON_LINES &&
    (options.to === undefined ? format : formatNamed(options.to)).holdsColumns === true;
  const mismatchOf = (source: CorpusSource): string | undefined =>
    options.retag || options.ud ? undefined : mismatchWithDecided(loaded, source);
  // Text cannot hold tags, so a file is taken for text only when another format is asked for.
  return rewrite(paths, { ...options, orText: options.to !== undefined }, reporter, {
    admit(source) {
      if (options.ud && !writesColumns(source))
        throw new InputError(`--ud fills columns of CoNLL-U. Add --to conllu for ${source.name}.`);
      const mismatch = mismatchOf(source);
      if (mismatch !== undefined) return reporter.warn(`${source.name}: ${mismatch} No choice is changed.`);
      admitSource(loaded, source, reporter, options.model !== undefined);
      if (writesColumns(source)) survey.admit(source);
    },
    prepare: async () => void (treebank = await survey.read(options)),
    start(source) {
      const mismatch = mismatchOf(source);
      if (mismatch !== undefined) return passingOn(source, mismatch);
      const model = modelFor(loaded, source);
      const columns = writesColumns(source) ? fileColumns(source) : undefined;
      return {
        ...tagger(model, options, source.format, columns, treebank),
        watch: tagsetWatch(model, source.name),
        delegate: threads.delegateFor(source, model, columns),
      };
    },
  }).finally(() => threads.close());
}
