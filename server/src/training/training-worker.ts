import { pack } from '../model/container';
import { openModel } from '../model/model-file';
import { serveErrand } from '../tasks/errand';
import { heldOutReport } from './measure';
import type { TrainingProgress } from './options';
import { prepare } from './preparation';
import { trainModel } from './train';
import type { TrainingRequest, TrainingResult } from './training-messages';

serveErrand<TrainingRequest, TrainingProgress, TrainingResult>(async (request, send) => {
  const { corpus, config, dictionaries, ...host } = await prepare(request, send);
  const notes: string[] = [];
  const data = await trainModel(corpus, config, dictionaries, { ...host, tell: (note) => notes.push(note) });
  const report = request.report ? heldOutReport(corpus, await openModel(data), request.output) : undefined;
  return { outcome: { info: data.info, warnings: corpus.warnings, notes, report }, file: pack(data) };
});
