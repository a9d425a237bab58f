import { InputError } from '../base/errors';
import { applyEdits } from '../corpus/edits';
import type { CorpusSource } from '../corpus/source';
import type { Model } from '../model/model';
import { loadModel } from '../model/model-file';
import { firstWordIndex } from '../morphology/spelling';
import { segmentBlock } from '../service/analyse-text';
import { reanalysed, withReadings } from '../service/reanalysis';
import { admitSource, modelFor, tagsetWatch } from '../service/reading/model-fit';
import type { FileAnnotator } from './annotator';
import { tell } from './messages';
import { rewrite, type RewriteOptions } from './rewrite';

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
