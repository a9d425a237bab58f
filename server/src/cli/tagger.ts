import type { TextEdit } from '../corpus/block';
import { applyEdits } from '../corpus/edits';
import type { Format } from '../corpus/format';
import type { JudgingMode } from '../model/judgement';
import type { Model } from '../model/model';
import { segmentBlock } from '../service/analyse-text';
import { acceptedReadings, acceptSuggestions, type AcceptOptions } from '../service/decisions';
import type { SentenceAnnotator } from './annotator';
import { withProbabilities } from './json-lines';
import { JSON_LINES } from './options';
import type { RewriteOptions } from './rewrite';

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
  const mode: JudgingMode = retag ? 'retag' : to === JSON_LINES ? 'review' : 'complete';
  const threshold =
    confident === undefined ? minProbability : model.threshold(confident === true ? undefined : confident);
  const accepting: AcceptOptions = { retag, minProbability: threshold, listUndecided: true, several: true };
  return {
    segment: (text, startsParagraph) => segmentBlock(text, startsParagraph, model),

    edit(block, { tokens }) {
      const changes = acceptSuggestions(block, format, model.judge(tokens, mode), model.tagset, accepting);
      const edits: TextEdit[] = [];
      for (const change of changes) for (const edit of change.edits) edits.push(edit);
      return applyEdits(block.text, edits);
    },

    annotate(sentence) {
      const judgements = model.judge(sentence.tokens, mode);
      const accepted = acceptedReadings(sentence.tokens, judgements, model.tagset, accepting);
      const tokens = sentence.tokens.map(({ form, spaceBefore, bareLemma, edge, readings: own }, index) => {
        const readings = accepted[index] ?? own;
        const shown = to === JSON_LINES ? withProbabilities(readings, judgements[index]) : readings;
        return { form, spaceBefore, bareLemma, edge, readings: shown };
      });
      return { ...sentence, tokens };
    },
  };
}
