import { getOrAdd } from '../../base/collections';
import type { SentenceAnswers } from '../../metrics/answer';
import { modelFor } from '../../model/fit';
import type { Model } from '../../model/model';
import { answersOf } from '../../training/measure';
import { answersFromText } from './from-text';
import type { PlacedSentence } from './gold-sentences';
import type { EvaluateOptions } from './options';

/** What is being measured. It is given the whole gold corpus, in order. */
export interface System {
  /** [sentence] the answers for a run of sentences from one file. */
  answersFor(run: readonly PlacedSentence[]): SentenceAnswers[] | Promise<SentenceAnswers[]>;
  /** Throws if it has tokens left after the gold corpus has ended. */
  finish?(): Promise<void>;
  close?(): Promise<void>;
}

export function modelSystem(general: Model, { ownLists, fromText }: EvaluateOptions): System {
  const fitted = new WeakMap<object, { readonly model: Model; readonly theme?: string }>();
  return {
    answersFor(run) {
      const [{ source }] = run;
      const { model, theme } = getOrAdd(fitted, source, () => ({
        model: modelFor(general, source),
        theme: general.forTheme?.(source.name)?.name,
      }));
      const all = fromText
        ? answersFromText(run, model)
        : run.map(({ tokens }) => ({ answers: answersOf(model, tokens, ownLists ? 'retag' : 'forms') }));
      return all.map((result) => ({ ...result, tagset: model.tagset, theme }));
    },
  };
}
