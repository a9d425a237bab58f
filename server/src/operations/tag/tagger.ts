import { JSON_LINES } from '../../cli/options';
import type { TextEdit } from '../../corpus/block';
import { applyEdits } from '../../corpus/edits';
import type { Format } from '../../corpus/format';
import { acceptedReadings, acceptSuggestions, type AcceptOptions } from '../../model/accept';
import type { Model } from '../../model/model';
import type { PredictionMode } from '../../model/prediction';
import { segmentBlock } from '../../model/running-text';
import type { RewriteOptions } from '../rewrite';
import { withProbabilities } from '../rewrite/json-lines';
import type { SentenceAnnotator } from '../rewrite/transform';

export interface TagOptions extends RewriteOptions {
  readonly retag?: boolean;
  readonly minProbability?: number;
  /** A precision, or true for the one that the model was trained with. */
  readonly confident?: number | true;
  readonly jobs?: number;
}

/** What `disamb tag` does to a sentence, on any thread. */
export function tagger(
  model: Model,
  format: Format,
  { retag, minProbability, confident, to }: TagOptions,
): SentenceAnnotator {
  // Only JSON shows the probabilities of decided tokens, which cost time.
  const mode: PredictionMode = retag ? 'retag' : to === JSON_LINES ? 'review' : 'complete';
  const threshold =
    confident === undefined ? minProbability : model.threshold(confident === true ? undefined : confident);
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
