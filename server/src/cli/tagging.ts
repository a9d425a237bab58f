import type { Block } from '../corpus/block';
import { applyEdits } from '../corpus/edits';
import type { Format } from '../corpus/format';
import type { CorpusSource, PlacedBlock } from '../corpus/source';
import type { Sentence } from '../corpus/token';
import type { JudgingMode } from '../model/judgement';
import type { Model } from '../model/model';
import { loadModel } from '../model/model-file';
import { acceptSuggestions, afterAccepting, type AcceptOptions } from '../service/decisions';
import type { JudgedToken } from './json-lines';
import { JSON_LINES } from './options';
import { rewrite, type Annotator, type RewriteOptions } from './rewrite';
import { refuseOtherTagset, tagsetWatch } from './tagset-guard';

export interface TagOptions extends RewriteOptions {
  readonly model?: string;
  readonly retag?: boolean;
  readonly minProbability?: number;
  /** A precision, or true for the one that the model was trained with. */
  readonly confident?: number | true;
}

class ModelAnnotator implements Annotator {
  private readonly mode: JudgingMode;
  private readonly accepting: AcceptOptions;

  constructor(
    private readonly model: Model,
    { retag, minProbability, confident, to }: TagOptions,
  ) {
    // Only JSON shows the probabilities of decided tokens, which cost time.
    this.mode = retag ? 'retag' : to === JSON_LINES ? 'review' : 'complete';
    const threshold =
      confident === undefined ? minProbability : model.threshold(confident === true ? undefined : confident);
    this.accepting = { retag, minProbability: threshold, listUndecided: true };
  }

  admit(source: CorpusSource): void {
    refuseOtherTagset(this.model, source);
  }

  watch({ name }: CorpusSource): (batch: readonly PlacedBlock[]) => void {
    return tagsetWatch(this.model, name);
  }

  edit(block: Block, { tokens }: Sentence, format: Format): string {
    const judgements = this.model.judge(tokens, this.mode);
    const changes = acceptSuggestions(block, format, judgements, this.model.tagset, this.accepting);
    return applyEdits(
      block.text,
      changes.flatMap(({ edits }) => edits),
    );
  }

  annotate(sentence: Sentence): Sentence {
    const judgements = this.model.judge(sentence.tokens, this.mode);
    const tokens = sentence.tokens.map((token, index): JudgedToken => {
      const judgement = judgements[index];
      const readings = afterAccepting(token, judgement, this.model.tagset, this.accepting) ?? token.readings;
      return {
        form: token.form,
        spaceBefore: token.spaceBefore,
        bareLemma: token.bareLemma,
        readings,
        judgement,
      };
    });
    return { ...sentence, tokens };
  }
}

export async function tagFiles(paths: readonly string[], options: TagOptions): Promise<void> {
  await rewrite(paths, options, new ModelAnnotator(await loadModel(options.model), options));
}
