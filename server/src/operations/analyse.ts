import { InputError } from '../base/errors';
import { tell } from '../cli/messages';
import { applyEdits } from '../corpus/edits';
import type { CorpusSource } from '../corpus/source';
import { admitSource, modelFor, tagsetWatch } from '../model/fit';
import type { Model } from '../model/model';
import { loadModel } from '../model/model-file';
import { reanalysed, withReadings } from '../model/reading-lists';
import { segmentBlock } from '../model/running-text';
import { firstWordIndex } from '../morphology/spelling';
import { rewrite, type RewriteOptions } from './rewrite';
import type { FileAnnotator } from './rewrite/transform';

export type AnalyseOptions = RewriteOptions;

function analyser(model: Model, source: CorpusSource): FileAnnotator {
  return {
    watch: tagsetWatch(model, source.name),
    segment: (text, startsParagraph) => segmentBlock(text, startsParagraph, model),

    edit(block, { tokens }) {
      if (!source.format.holdsReadingLists)
        throw new InputError(`${source.format.title} holds no reading lists. Add --to xces.`);
      const first = firstWordIndex(tokens);
      return applyEdits(
        block.text,
        tokens.flatMap((token, index) =>
          source.format.editReadings(block, token, reanalysed(token, index === first, model)),
        ),
      );
    },

    annotate: (sentence) => withReadings(sentence, model),
  };
}

export async function analyseFiles(paths: readonly string[], options: AnalyseOptions): Promise<void> {
  const model = await loadModel(options.model, { dictionaries: options.dictionary });
  await rewrite(
    paths,
    { ...options, orText: true },
    {
      admit: (source) => admitSource(model, source, tell),
      start: (source) => analyser(modelFor(model, source), source),
    },
  );
}
