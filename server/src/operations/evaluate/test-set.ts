import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { detached } from '../../base/collections';
import { InputError } from '../../base/errors';
import { inOneLayer, inputInLayer, surveyInputs, type Input } from '../../corpus/reader';
import { tagsIn } from '../../corpus/sampling';
import { CorpusSource } from '../../corpus/source';
import { inferredTagset, readsUniversal } from '../../corpus/tag-layers';
import { Evaluation } from '../../metrics/evaluation';
import type { EvaluationReport } from '../../metrics/report';
import { admitSource } from '../../model/fit';
import { STARTER } from '../../model/info';
import type { Model } from '../../model/model';
import { isModelFile, loadModel, modelFile } from '../../model/model-file';
import { detectTagset } from '../../tagset/detect';
import { Tagset } from '../../tagset/tagset';
import { Reporter } from '../../tasks/reporter';
import { SENTENCES_IN_TEXT } from './from-text';
import { wholeSentences } from './gold-sentences';
import type { EvaluateOptions } from './options';
import { PredictedFile } from './predicted';
import { modelSystem, type System } from './system';

/** What to measure: a model by its name, or a predicted file. */
interface Subject {
  readonly name: string;
  readonly model?: Model;
}

/** A model is told from a predicted file by its content. */
async function subjectNamed(name: string): Promise<Subject> {
  const isFile = (await stat(modelFile(name)).catch(() => undefined))?.isFile();
  const isModel = isFile && (await isModelFile(modelFile(name)).catch(() => false));
  return { name, model: isModel ? await loadModel({ model: name }) : undefined };
}

/** A tagset that Disamb does not know is inferred from every tag, which takes a pass of its own. Pipes allow none. */
async function tagsetOf(
  gold: readonly Input[],
  predicted: readonly Input[],
  isUniversal: boolean,
): Promise<Tagset> {
  const sampled: string[][] = [];
  for (const input of gold) {
    const source = await input.open();
    sampled.push(tagsIn(source.sample()).map(detached));
    if (input.size !== undefined) source.close();
  }
  const detected = detectTagset(sampled.flat());
  if (detected) return detected;
  const tags = new Set(sampled.flat());
  for (const input of [...gold, ...predicted].filter(({ size }) => size !== undefined)) {
    for await (const batch of (await input.open()).blocks())
      for (const tag of tagsIn(batch.map(({ block }) => block))) if (!tags.has(tag)) tags.add(detached(tag));
  }
  return inferredTagset(tags, isUniversal);
}

/** A file that was tagged in just one layer is scored in that one, though the gold corpus has a finer. */
function onlySharedLayer(inputs: readonly Input[]): 'own' | 'universal' | undefined {
  const shared = (['own', 'universal'] as const).filter((name) => inputs.every(({ layers }) => layers[name]));
  return shared.length === 1 ? shared[0] : undefined;
}

/** Measures a model or a predicted file, and perhaps a second beside it, in one pass over the gold files. */
export async function evaluateOnTestSet(
  paths: readonly string[],
  options: EvaluateOptions,
  reporter: Reporter,
): Promise<EvaluationReport> {
  const { predicted, against, fromText } = options;
  const first = {
    name: predicted ?? options.model ?? STARTER,
    model: predicted ? undefined : await loadModel(options),
  };
  const subjects: Subject[] = against === undefined ? [first] : [first, await subjectNamed(against)];
  const models = subjects.flatMap(({ model }) => model ?? []);
  const admit = (source: CorpusSource): void =>
    models.forEach((model) =>
      admitSource(model, source, reporter, model !== first.model || options.model !== undefined),
    );
  const surveyed = await surveyInputs(paths, { ...options, admit }, reporter);
  const files: Input[][] = [];
  for (const { name, model } of subjects) files.push(model ? [] : await surveyInputs([name], {}, reporter));
  const shared = models.length > 0 ? undefined : onlySharedLayer([...surveyed, ...files.flat()]);
  const gold = shared
    ? surveyed.map((one) => inputInLayer(one, shared === 'universal'))
    : inOneLayer(surveyed, models.at(0)?.tagset, reporter);
  const isUniversal = gold.some(({ format }) => readsUniversal(format));

  const systems: System[] = [];
  for (const [at, { name, model }] of subjects.entries()) {
    if (model) systems.push(modelSystem(model, options));
    else {
      const inputs = files[at].map((one) => inputInLayer(one, isUniversal));
      const runs = wholeSentences(inputs, 1, new Reporter({ onWarning: reporter.warn }));
      const tagset = first.model?.tagset ?? (await tagsetOf(gold, inputs, isUniversal));
      systems.push(new PredictedFile(name, runs, tagset, fromText));
    }
  }

  const evaluation = new Evaluation(fromText);
  try {
    for await (const run of wholeSentences(gold, fromText ? SENTENCES_IN_TEXT : 1, reporter)) {
      const results = await systems[0].answersFor(run);
      const rivals = await systems.at(1)?.answersFor(run);
      for (const [index, sentence] of run.entries())
        evaluation.add(sentence, results[index], { rival: rivals?.[index].answers });
    }
    for (const one of systems) await one.finish?.();
  } finally {
    for (const one of systems) await one.close?.();
  }

  const report = evaluation.report({
    subject: {
      kind: first.model ? 'model' : 'predicted',
      name: basename(first.name),
      gold: gold.map(({ path }) => basename(path)),
    },
    model: first.model?.info,
    rival: against && basename(against),
  });
  if (!report)
    throw new InputError(
      t('There is nothing to measure in {0}: no token has a chosen reading.', paths.join(', ')),
    );
  if (first.model?.info.readingLists && !options.ownLists && !fromText)
    reporter.note(
      t(
        'The model saw only the forms. To let it choose from the reading lists, as in training, add --own-lists.',
      ),
    );
  if (first.model?.info.voter && !report.ensemble)
    reporter.note(t('Members and voters are not compared, because tags are mapped to another tagset.'));
  return report;
}
