import { setFlagsFromString } from 'node:v8';
import { tell } from '../../cli/messages';
import { admitSource, modelFor, tagsetWatch } from '../../model/fit';
import { loadModel } from '../../model/model-file';
import { rewrite } from '../rewrite';
import type { Annotator } from '../rewrite/transform';
import { tagger, type TagOptions } from './tagger';
import { TaggingThreads } from './threads';

export async function tagFiles(paths: readonly string[], options: TagOptions): Promise<void> {
  // On a machine with much memory, V8 would let garbage grow to four times what is live.
  setFlagsFromString('--heap-growing-percent=80');
  const loaded = await loadModel(options.model, { dictionaries: options.dictionary });
  const threads = new TaggingThreads(options);
  const annotator: Annotator = {
    admit: (source) => admitSource(loaded, source, tell),
    start(source) {
      const model = modelFor(loaded, source);
      return {
        ...tagger(model, source.format, options),
        watch: tagsetWatch(model, source.name),
        delegate: threads.delegateFor(source, model),
      };
    },
  };
  // Text cannot hold tags, so a file is taken for text only when another format is asked for.
  await rewrite(paths, { ...options, orText: options.to !== undefined }, annotator).finally(() =>
    threads.close(),
  );
}
