import { workerData } from 'node:worker_threads';
import { InputError } from '../base/errors';
import { serveTasks } from '../base/worker-pool';
import type { Format } from '../corpus/format';
import { FORMATS } from '../corpus/formats';
import { mappedTo } from '../model/compatibility';
import { stampOf } from '../model/learning/lesson';
import { loadModel } from '../model/model-file';
import { forFile } from '../model/themes';
import { builtinTagset } from '../tagset/builtin';
import type { Tagset } from '../tagset/tagset';
import { treat } from './annotator';
import { tagger, type TagOptions } from './tagger';
import type { TaggingTask } from './tagging-threads';

const options = workerData as TagOptions;
const loading = loadModel(options.model, { dictionaries: options.dictionary });

serveTasks(async ({ file, format: index, isAlternative, tagset, stamp, texts, treatments }: TaggingTask) => {
  const own = forFile(await loading, file);
  const model = tagset === own.tagset.name ? own : mappedTo(own, builtinTagset(tagset) as Tagset);
  if (stampOf(model) !== stamp) throw new InputError('The model has been replaced.');
  const format = isAlternative ? (FORMATS[index].alternative as Format) : FORMATS[index];
  const annotator = tagger(model, format, options);
  return texts.map((text, at) => treat(format.parse(text), treatments[at], annotator));
});
