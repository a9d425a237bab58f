import { getOrAdd } from '../../base/collections';
import { chosenOf, type Token } from '../../corpus/token';
import { certaintyOf } from '../../model/accept';
import type { Model } from '../../model/model';
import { probabilityOfTags, type Prediction } from '../../model/prediction';
import { expandDots } from '../../tagset/dotted';
import type { IndexedText } from './indexed-text';

/** The probability of the chosen tag, predicted as if it had not been chosen. With no choice, the suggestion's. */
function probabilityOf(token: Token, prediction: Prediction): number {
  const chosen = chosenOf(token).flatMap(({ tag }) => expandDots(tag));
  return chosen.length > 0 ? probabilityOfTags(prediction, chosen) : certaintyOf(prediction);
}

/** A model's probabilities for the tokens of a text. A sentence is predicted when it is first asked about. */
export class Probabilities {
  private readonly bySentence = new Map<number, readonly number[]>();

  constructor(
    private readonly model: Model,
    private readonly text: IndexedText,
  ) {}

  /** [token of the sentence] NaN in a broken one, which fails every comparison. */
  of(sentence: number): readonly number[] {
    return getOrAdd(this.bySentence, sentence, () => {
      const tokens = this.text.tokensOf(sentence);
      if (this.text.broken.has(sentence)) return tokens.map(() => NaN);
      const predictions = this.model.predict(tokens, 'review');
      return tokens.map((token, index) => probabilityOf(token, predictions[index]));
    });
  }
}
