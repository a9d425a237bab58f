import type { TextEdit } from '../../corpus/block';
import { applyEdits } from '../../corpus/edits';
import { xces } from '../../corpus/formats/xces';
import { acceptedReadings, acceptSuggestions, type AcceptOptions } from '../../model/accept';
import type { Model } from '../../model/model';
import type { ModelOptions } from '../../model/model-file';
import type { PredictionMode } from '../../model/prediction';
import { segmentBlock } from '../../model/running-text';
import type { RewriteOptions } from '../rewrite';
import { JSON_LINES, withProbabilities } from '../rewrite/json-lines';
import type { SentenceAnnotator } from '../rewrite/transform';

export interface TagOptions extends RewriteOptions, ModelOptions {
  /** Decides again the tokens that have a choice. */
  readonly retag?: boolean;
  /** Leaves a token undecided if its best tag is less likely. */
  readonly minProbability?: number;
  /** Decides only what is right this often. True stands for the precision that the model was trained with. */
  readonly confident?: number | boolean;
}

/** What `tag` does to a sentence, on any thread. `format` is that of the blocks that it edits. */
export function tagger(
  model: Model,
  { retag, minProbability, confident = false, to }: TagOptions,
  format = xces,
): SentenceAnnotator {
  // Only JSON shows the probabilities of decided tokens, which cost time.
  const mode: PredictionMode = retag ? 'retag' : to === JSON_LINES ? 'review' : 'complete';
  const threshold =
    confident === false ? minProbability : model.threshold(confident === true ? undefined : confident);
  const accepting: AcceptOptions = { retag, minProbability: threshold, listUndecided: true, several: true };
  return {
    segment: (text, startsParagraph) => segmentBlock(text, startsParagraph, model),

    edit(block, { tokens }) {
      const changes = acceptSuggestions(block, format, model.predict(tokens, mode), model.tagset, accepting);
      const edits: TextEdit[] = [];
      for (const change of changes) for (const edit of change.edits) edits.push(edit);
      return applyEdits(block.text, edits);
    },

    annotate(sentence) {
      const predictions = model.predict(sentence.tokens, mode);
      const accepted = acceptedReadings(sentence.tokens, predictions, model.tagset, accepting);
      const tokens = sentence.tokens.map(({ form, spaceBefore, bareLemma, edge, readings: own }, index) => {
        const readings = accepted[index] ?? own;
        const shown = to === JSON_LINES ? withProbabilities(readings, predictions[index]) : readings;
        return { form, spaceBefore, bareLemma, edge, readings: shown };
      });
      return { ...sentence, tokens };
    },
  };
}
