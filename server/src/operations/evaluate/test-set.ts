import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { Evaluation } from '../../metrics/evaluation';
import type { EvaluationReport } from '../../metrics/report';
import type { Model } from '../../model/model';
import { loadModel } from '../../model/model-file';
import { SENTENCES_IN_TEXT } from './from-text';
import { wholeSentences } from './gold-sentences';
import { PredictedFile } from './predicted';
import type { EvaluationHost, SystemSource, TestRequest } from './request';
import { Survey } from './survey';
import { modelSystem, type System } from './system';

const nameOf = ({ path }: SystemSource): string => (path === undefined ? 'starter' : basename(path));

async function modelOf(source: SystemSource): Promise<Model | undefined> {
  return source.kind === 'model' ? loadModel(source.path, { dictionaries: source.dictionaries }) : undefined;
}

/** Measures a model or a predicted file, and perhaps a second beside it, in one pass over the gold files. */
export async function evaluateOnTestSet(
  request: TestRequest,
  host: EvaluationHost,
): Promise<EvaluationReport> {
  const { files, system, against, fromText } = request;
  const sources = against ? [system, against] : [system];
  const models = await Promise.all(sources.map(modelOf));
  const survey = new Survey(host.tell);
  const inputs = await survey.gold(
    request,
    models.filter((model) => model !== undefined),
  );
  const silent = { ...host, progress: () => undefined };
  const systems: System[] = [];
  for (const [index, { path = '' }] of sources.entries()) {
    const model = models[index];
    if (model) systems.push(modelSystem(model, request));
    else {
      const runs = wholeSentences(await survey.predicted(path), 1, silent);
      systems.push(new PredictedFile(path, runs, models[0]?.tagset ?? (await survey.tagset()), fromText));
    }
  }

  const evaluation = new Evaluation(fromText);
  try {
    for await (const run of wholeSentences(inputs, fromText ? SENTENCES_IN_TEXT : 1, host)) {
      const attempts = await systems[0].attempt(run);
      const rivals = await systems.at(1)?.attempt(run);
      for (const [index, sentence] of run.entries())
        evaluation.add(sentence, attempts[index], { rival: rivals?.[index].answers });
    }
    for (const one of systems) await one.finish?.();
  } finally {
    for (const one of systems) await one.close?.();
  }

  const report = evaluation.report({
    subject: { kind: system.kind, name: nameOf(system), gold: inputs.map(({ path }) => basename(path)) },
    model: models[0]?.info,
    rival: against && nameOf(against),
  });
  if (!report)
    throw new InputError(
      t('There is nothing to measure in {0}: no token has a chosen reading.', files.join(', ')),
    );
  if (models[0]?.info.voter && !report.ensemble)
    host.tell(t('Members and voters are not compared, because tags are mapped to another tagset.'), 'note');
  return report;
}
