import { workerData } from 'node:worker_threads';
import { InputError } from '../base/errors';
import type { Format } from '../corpus/format';
import { FORMATS } from '../corpus/formats';
import { mappedTo } from '../model/fit';
import { modelHash } from '../model/model';
import { loadModel } from '../model/model-file';
import { forFile } from '../model/themes';
import { transformBlock } from '../operations/rewrite/transform';
import { tagger, type TagOptions } from '../operations/tag/tagger';
import type { TaggingTask } from '../operations/tag/threads';
import { builtinTagset } from '../tagset/builtin';
import type { Tagset } from '../tagset/tagset';
import { serveTasks } from '../tasks/pool';

const options = workerData as TagOptions;
const loading = loadModel(options.model, { dictionaries: options.dictionary });

serveTasks(async ({ file, format: index, isAlternative, tagset, stamp, texts, transforms }: TaggingTask) => {
  const own = forFile(await loading, file);
  const model = tagset === own.tagset.name ? own : mappedTo(own, builtinTagset(tagset) as Tagset);
  if (modelHash(model) !== stamp) throw new InputError('The model has been replaced.');
  const format = isAlternative ? (FORMATS[index].alternative as Format) : FORMATS[index];
  const annotator = tagger(model, format, options);
  return texts.map((text, at) => transformBlock(format.parse(text), transforms[at], annotator));
});
