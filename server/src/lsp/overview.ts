import { basename, dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { STATE_FOLDER } from '../../../common/files';
import { MAX_EDITABLE_BYTES } from '../../../common/limits';
import { messageOf } from '../base/errors';
import { FileCache } from '../base/file-stamp';
import { readRegularFile } from '../base/read-file';
import { tokensOf, type Block } from '../corpus/block';
import { filesUnder, isCorpusFile } from '../corpus/corpus-files';
import { openCorpus } from '../corpus/source';
import { countUndecided } from '../ide/places';
import { unpack } from '../model/container';
import { STARTER } from '../model/info';
import type { ModelData } from '../model/model-data';
import { isModelFile, modelFile } from '../model/model-file';
import { inSlices } from '../tasks/time-slicer';
import { abortedBy, type Client } from './client';
import type { Documents } from './documents';
import type { CorpusSummary, ModelSummary, Overview } from './messages';
import { summarise } from './project';
import type { Projects } from './projects';

function countInto(counts: { tokens: number; undecided: number }, block: Block): void {
  counts.tokens += tokensOf(block).length;
  counts.undecided += countUndecided(block);
}

/** Undefined for a file that is no corpus. */
async function corpusOnDisk(path: string, signal: AbortSignal): Promise<CorpusSummary | undefined> {
  if (!(await isCorpusFile(path).catch(() => false))) return undefined;
  const summary = { path, format: '', tokens: 0, undecided: 0 };
  try {
    const source = await openCorpus(path);
    summary.format = source.format.name;
    if ((source.size ?? 0) > MAX_EDITABLE_BYTES || source.gzipped) {
      source.close();
      const problem = source.gzipped ? t('Unpack this file to edit it.') : t('Split this file to edit it.');
      return { ...summary, problem };
    }
    for await (const batch of source.blocks())
      await inSlices(batch, signal, ({ block }) => countInto(summary, block));
    return summary;
  } catch (error) {
    signal.throwIfAborted();
    return { ...summary, problem: messageOf(error) };
  }
}

/** Summarises the open corpora as they are now, saved or not. The keys are paths. */
async function openCorpora(documents: Documents, signal: AbortSignal): Promise<Map<string, CorpusSummary>> {
  const summaries = new Map<string, CorpusSummary>();
  for (const { path, corpus } of documents.files()) {
    const summary = { path, format: corpus.format.name, tokens: 0, undecided: 0 };
    await inSlices([...corpus.blocks], signal, (block) => countInto(summary, block));
    summaries.set(path, summary);
  }
  return summaries;
}

/** Gives what is wrong with the model, if it cannot be read. */
function modelOnDisk(name: string): ModelSummary | string {
  const file = modelFile(name);
  try {
    const { info } = unpack(readRegularFile(file, 'model'), basename(file)) as ModelData;
    return summarise(info, name);
  } catch (error) {
    return messageOf(error);
  }
}

/** Other programs name their files `.model` too, and those are not damaged models of ours. */
async function isOurModel(path: string): Promise<boolean> {
  if (!path.endsWith('.model')) return false;
  return basename(dirname(path)) === STATE_FOLDER || isModelFile(path).catch(() => false);
}

/** The workspace's corpus files and models. A file is read again only when it has changed. */
export function serveOverview(client: Client, documents: Documents, projects: Projects): void {
  const corpusCache = new FileCache<CorpusSummary | undefined>();
  const modelCache = new FileCache<ModelSummary | string>();

  async function corporaAmong(files: readonly string[], signal: AbortSignal): Promise<CorpusSummary[]> {
    const corpora = await openCorpora(documents, signal);
    for (const path of files) {
      signal.throwIfAborted();
      if (corpora.has(path)) continue;
      const summary = await corpusCache.get(path, () => corpusOnDisk(path, signal));
      if (summary) corpora.set(path, summary);
    }
    const { compare } = new Intl.Collator('en', { numeric: true });
    return [...corpora.values()].sort((a, b) => compare(a.path, b.path));
  }

  async function modelsAmong(files: readonly string[]): Promise<Omit<Overview, 'corpora'>> {
    const inDocuments = documents.all().flatMap(({ model }) => model.name ?? []);
    const selected = [...(await projects.selectedModels()), ...inDocuments];
    const paths = new Set([STARTER]);
    for (const path of files) if (await isOurModel(path)) paths.add(path);
    const found = await Promise.all(
      [...new Set([...paths, ...selected])].map((path) =>
        modelCache.get(modelFile(path), async () => modelOnDisk(path)),
      ),
    );
    return {
      models: found.flatMap((model) =>
        typeof model === 'string' ? [] : { ...model, inUse: selected.includes(model.path ?? STARTER) },
      ),
      problems: found.filter((model) => typeof model === 'string'),
    };
  }

  client.onRequest('disamb/overview', async (_params, cancellation) => {
    const files = (
      await Promise.all(projects.roots().map((root) => filesUnder(root, { hidden: STATE_FOLDER })))
    ).flat();
    corpusCache.keepOnly(files);
    return { corpora: await corporaAmong(files, abortedBy(cancellation)), ...(await modelsAmong(files)) };
  });
}
