import { getOrAdd, sum } from '../../base/collections';
import type { Token } from '../../corpus/token';
import { certaintyOf } from '../../model/accept';
import type { Model } from '../../model/model';
import type { Prediction } from '../../model/prediction';
import { expandDots } from '../../tagset/dotted';
import type { IndexedText } from './indexed-text';

/** Of the chosen tag, judged as if it had not been chosen; or of the suggestion, where there is no choice. */
function probabilityOf({ readings }: Token, prediction: Prediction): number {
  const chosen = readings.flatMap(({ tag, chosen }) => (chosen ? expandDots(tag) : []));
  if (chosen.length === 0) return certaintyOf(prediction);
  const agreeing = prediction.readings.filter(({ tag }) => chosen.includes(tag.text));
  return Math.min(1, sum(agreeing.map(({ probability }) => probability)));
}

/** What a model makes of a text. A sentence is judged when it is first asked about. */
export class Probabilities {
  private readonly judged = new Map<number, readonly number[]>();

  constructor(
    private readonly model: Model,
    private readonly text: IndexedText,
  ) {}

  /** [token of the sentence] NaN in a broken one, which fails every comparison. */
  of(sentence: number): readonly number[] {
    return getOrAdd(this.judged, sentence, () => {
      const tokens = this.text.tokensOf(sentence);
      if (this.text.broken.has(sentence)) return tokens.map(() => NaN);
      const predictions = this.model.predict(tokens, 'review');
      return tokens.map((token, index) => probabilityOf(token, predictions[index]));
    });
  }
}
