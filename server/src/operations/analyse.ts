import { InputError } from '../base/errors';
import { applyEdits } from '../corpus/edits';
import { FORMATS } from '../corpus/formats';
import type { CorpusSource } from '../corpus/source';
import { admitSource, modelFor, tagsetWatch } from '../model/fit';
import type { Model } from '../model/model';
import { loadModel, type ModelOptions } from '../model/model-file';
import { reanalysed, withReadings } from '../model/reading-lists';
import { segmentBlock, withCliticsJoined } from '../model/running-text';
import { firstWordIndex } from '../morphology/spelling';
import { Reporter } from '../tasks/reporter';
import { rewrite, type RewriteOptions, type Rewritten } from './rewrite';
import type { FileAnnotator } from './rewrite/transform';

export interface AnalyseOptions extends RewriteOptions, ModelOptions {
  /** Writes range lines for clitics in new CoNLL-U. */
  readonly ud?: boolean;
}

function analyser(model: Model, source: CorpusSource, ud = false): FileAnnotator {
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

    annotate: (sentence) => withReadings(ud ? withCliticsJoined(sentence, model) : sentence, model),
  };
}

/** Turns running text into a corpus with full reading lists, or refreshes the lists of a corpus. */
export async function analyseFiles(
  paths: readonly string[],
  options: AnalyseOptions,
  reporter: Reporter,
): Promise<Rewritten> {
  if (options.ud && !FORMATS.some(({ name, holdsColumns }) => holdsColumns && name === options.to))
    throw new InputError('--ud writes range lines of CoNLL-U. Add --to conllu.');
  const model = await loadModel(options);
  return rewrite(paths, { ...options, orText: true }, reporter, {
    admit: (source) => admitSource(model, source, reporter, options.model !== undefined),
    start: (source) => analyser(modelFor(model, source), source, options.ud),
  });
}
