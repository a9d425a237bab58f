import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { t } from '@vscode/l10n';
import { STATE_FOLDER } from '../../../common/files';
import { sum } from '../base/collections';
import { InputError } from '../base/errors';
import { unwritable } from '../base/unwritable';
import { openCorpus, positionIn } from '../corpus/source';
import { inLayer, readsUniversal, wantsUniversal } from '../corpus/tag-layers';
import { decidedSentences } from '../ide/decided-sentences';
import { pack } from '../model/container';
import { knownShare } from '../model/language';
import { openModel } from '../model/model-file';
import { writeOutput } from '../operations/output';
import { checkModelPath } from '../operations/train';
import { decidedTokens, trainOnSentences, type DecidedSentence } from '../operations/train-sentences';
import { Reporter } from '../tasks/reporter';
import { areAlike } from '../workspace/corpus-kind';
import { linkedState, linkInState } from '../workspace/state-file';
import type { Client } from './client';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';
import { onLongRequest } from './progress';
import { summarise } from './project';
import type { Projects } from './projects';
import type { Relative, Relatives } from './relatives';

/** Training on more would keep the annotator waiting for over a minute on a slow machine. */
const MOST_TOKENS = 50_000;
/** Marks the models that this request made, which are the only ones that it replaces. */
const NOTE = 'Trained in the editor for files of its kind.';

const tokensIn = (sentences: readonly DecidedSentence[]): number =>
  sum(sentences.map(({ tokens }) => tokens.length));

/** `hu_szeged-ud-train.conllu` gives `hu_szeged`, with a number if that is taken. */
function outputFor({ path, model, analysis }: OpenCorpus, home: string): string {
  const isOurs = analysis.model?.info.trainedOn.note === NOTE;
  if (isOurs && model.name !== undefined && dirname(model.name) === join(home, STATE_FOLDER))
    return model.name;
  const own = parse(path ?? '').name.replace(/-ud-.*|[-_.](train|dev|test)\b.*|^\.+/g, '');
  const stem = own === '' || own.toLowerCase() === 'default' ? 'corpus' : own;
  for (let number = 1; ; number++) {
    const output = join(home, STATE_FOLDER, `${stem}${number > 1 ? `-${number}` : ''}.model`);
    if (!existsSync(output)) return output;
  }
}

/** A document of a few words may pass for several languages. It is taken to be in that which shares the most. */
function ofOneKind({ model }: OpenCorpus, relatives: readonly Relative[]): Relative[] {
  const share = ({ kind }: Relative): number => knownShare(kind.vocabulary, model.kind.sample.words);
  const [closest] = relatives.toSorted((a, b) => share(b) - share(a));
  return relatives.filter(({ kind }) => areAlike(closest.kind, kind));
}

/** The document's sentences, and then those of its relatives, as far as there is room. */
async function gather(
  corpus: OpenCorpus,
  relatives: readonly Relative[],
  unsaved: Map<string, string>,
  reporter: Reporter,
): Promise<{ sentences: DecidedSentence[]; isUniversal: boolean }> {
  const { analysis, path, uri } = corpus;
  const sentences = decidedSentences(analysis, path ?? uri, MOST_TOKENS);
  const isUniversal =
    sentences.length > 0 || !analysis.detectedFormat.alternative
      ? readsUniversal(analysis.format)
      : wantsUniversal(
          undefined,
          relatives.map(({ kind }) => kind.layers),
        );
  let count = tokensIn(sentences);
  for (const { path: file, kind } of relatives) {
    if (count >= MOST_TOKENS) break;
    if (isUniversal && !kind.layers.universal) continue;
    try {
      const source = await openCorpus(file, { unsaved });
      for await (const batch of source.reinterpret(inLayer(source.format, isUniversal)).blocks()) {
        reporter.signal?.throwIfAborted();
        for (const placed of batch) {
          const tokens = count < MOST_TOKENS ? decidedTokens(placed.block) : undefined;
          if (tokens) sentences.push({ path: file, line: positionIn(placed, 0).line, tokens });
          count += tokens?.length ?? 0;
        }
        if (count >= MOST_TOKENS) break;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reporter.warn(error.message);
    }
  }
  if (count >= MOST_TOKENS)
    reporter.warn(t('To be quick, it learned from part of the text. "Train a Model" learns from all of it.'));
  return { sentences, isUniversal };
}

/** The one button: a model for a document's kind, with no questions. */
export function serveDocumentTraining(
  client: Client,
  documents: Documents,
  projects: Projects,
  relatives: Relatives,
): void {
  onLongRequest(client, 'disamb/trainForDocument', async ({ uri }, reporter, warnings) => {
    const corpus = documents.read(uri, (open) => open);
    if (!corpus) throw new InputError(t('Open the corpus to train for first.'));
    if (corpus.decoding.warning !== undefined) throw new InputError(corpus.decoding.warning);
    await corpus.model.ready;
    const home = corpus.project.homeOf(corpus.path);
    const output = home === undefined ? undefined : outputFor(corpus, home);
    const link = output && linkInState(output);
    if (link) throw new InputError(linkedState(link));

    reporter.progress(0, t('Reading the corpus'));
    const others: Relative[] = [];
    for await (const relative of relatives.of(corpus)) others.push(relative);
    const text = await gather(corpus, ofOneKind(corpus, others), documents.texts(), reporter);
    const { precision } = corpus.project.settings;
    const data = await trainOnSentences({ ...text, precision, note: NOTE }, reporter, { trains: true });
    if (output === undefined) {
      corpus.model.adopt(openModel(data));
      return { model: { ...summarise(data.info, t('draft')), path: undefined }, warnings };
    }
    await mkdir(dirname(output), { recursive: true }).catch((error: unknown) => {
      throw unwritable(output, error);
    });
    await writeOutput(output, pack(data), await checkModelPath(output));
    await projects.refresh();
    // With no folder open, nothing watches the place of the model.
    if (corpus.project.folder === undefined) documents.reassign(corpus.project);
    await corpus.model.ready;
    if (corpus.model.name !== output)
      client.warn(
        t(
          'This file keeps the model that it had. To use {0}, run "Disamb: Select a Model".',
          basename(output),
        ),
      );
    return { model: summarise(data.info, output), warnings };
  });
}
