import { admitSource, modelFor, tagsetWatch } from '../../model/fit';
import { loadModel } from '../../model/model-file';
import { Reporter } from '../../tasks/reporter';
import { rewrite, targetOf, type Rewritten } from '../rewrite';
import { tagger, type TagOptions } from './tagger';
import { TaggingThreads } from './threads';

/** Chooses a reading for each token that has none chosen. */
export async function tagFiles(
  paths: readonly string[],
  asked: TagOptions,
  reporter: Reporter,
): Promise<Rewritten> {
  const options = { ...asked, to: targetOf(asked) };
  const loaded = await loadModel(options);
  const threads = new TaggingThreads(options, reporter);
  // Text cannot hold tags, so a file is taken for text only when another format is asked for.
  return rewrite(paths, { ...options, orText: options.to !== undefined }, reporter, {
    admit: (source) => admitSource(loaded, source, reporter),
    start(source) {
      const model = modelFor(loaded, source);
      return {
        ...tagger(model, options, source.format),
        watch: tagsetWatch(model, source.name),
        delegate: threads.delegateFor(source, model),
      };
    },
  }).finally(() => threads.close());
}
