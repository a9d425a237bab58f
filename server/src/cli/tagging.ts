import { setFlagsFromString } from 'node:v8';
import type { TextEdit } from '../corpus/block';
import { applyEdits } from '../corpus/edits';
import type { CorpusSource } from '../corpus/source';
import type { JudgingMode } from '../model/judgement';
import type { Model } from '../model/model';
import { loadModel } from '../model/model-file';
import { acceptedReadings, acceptSuggestions, type AcceptOptions } from '../service/decisions';
import { admitSource, modelFor, tagsetWatch } from '../service/reading/model-fit';
import { segmenter, type FileAnnotator } from './annotator';
import type { JudgedToken } from './json-lines';
import { tell } from './messages';
import { JSON_LINES } from './options';
import { rewrite, type RewriteOptions } from './rewrite';

export interface TagOptions extends RewriteOptions {
  readonly retag?: boolean;
  readonly minProbability?: number;
  /** A precision, or true for the one that the model was trained with. */
  readonly confident?: number | true;
}

function tagger(
  model: Model,
  source: CorpusSource,
  { retag, minProbability, confident, to }: TagOptions,
): FileAnnotator {
  // Only JSON shows the probabilities of decided tokens, which cost time.
  const mode: JudgingMode = retag ? 'retag' : to === JSON_LINES ? 'review' : 'complete';
  const threshold =
    confident === undefined ? minProbability : model.threshold(confident === true ? undefined : confident);
  const accepting: AcceptOptions = { retag, minProbability: threshold, listUndecided: true, several: true };
  return {
    watch: tagsetWatch(model, source.name),
    segment: segmenter(model),

    edit(block, { tokens }) {
      const changes = acceptSuggestions(
        block,
        source.format,
        model.judge(tokens, mode),
        model.tagset,
        accepting,
      );
      const edits: TextEdit[] = [];
      for (const change of changes) edits.push(...change.edits);
      return applyEdits(block.text, edits);
    },

    annotate(sentence) {
      const judgements = model.judge(sentence.tokens, mode);
      const accepted = acceptedReadings(sentence.tokens, judgements, model.tagset, accepting);
      const tokens = sentence.tokens.map(
        ({ form, spaceBefore, bareLemma, edge, readings }, index): JudgedToken => ({
          form,
          spaceBefore,
          bareLemma,
          edge,
          readings: accepted[index] ?? readings,
          judgement: judgements[index],
        }),
      );
      return { ...sentence, tokens };
    },
  };
}

export async function tagFiles(paths: readonly string[], options: TagOptions): Promise<void> {
  // On a machine with much memory, V8 would let garbage grow to four times what is live.
  setFlagsFromString('--heap-growing-percent=80');
  const model = await loadModel(options.model, { dictionaries: options.dictionary });
  await rewrite(
    paths,
    // Text cannot hold tags, so a file is taken for text only when another format is asked for.
    { ...options, orText: options.to !== undefined },
    {
      admit: (source) => admitSource(model, source, tell),
      start: (source) => tagger(modelFor(model, source), source, options),
    },
  );
}
