import { pack } from './container';
import { serveErrand } from './errand';
import type { TrainingProgress } from './info';
import { heldOutReport } from './measure';
import { openModel } from './model-file';
import { prepare } from './preparation';
import { trainModel } from './train';
import type { TrainingRequest, TrainingResult } from './training-messages';

serveErrand<TrainingRequest, TrainingProgress, TrainingResult>(async (request, send) => {
  const { corpus, recipe, dictionaries, ...host } = await prepare(request, send);
  const notes: string[] = [];
  const data = await trainModel(corpus, recipe, dictionaries, { ...host, tell: (note) => notes.push(note) });
  const report = request.report ? heldOutReport(corpus, await openModel(data), request.output) : undefined;
  return { outcome: { info: data.info, warnings: corpus.warnings, notes, report }, file: pack(data) };
});
