import { normalised } from '../../base/collections';
import { combine, hashText } from '../../base/hash';
import { CountTable } from '../../learners/count-table';
import type { TrainingSentence, Word } from '../../morphology/word';
import { UNSEEN, type Inventory, type LabelledCorpus } from '../trigram/inventory';

export interface LexicalSettings {
  readonly suffix: number;
  readonly rareCount: number;
  readonly smoothing: number;
}

/** Pseudo-labels under which a context's tokens and distinct tags are counted. */
const TOKENS = -1;
const TAGS = -2;
const FORM = -1;

/** The form's letter case alone, and then with ever longer suffixes. */
function suffixContexts({ lower, casing }: Word, longest: number): number[] {
  const contexts = [hashText(casing)];
  for (let length = 1; length <= Math.min(longest, lower.length); length++)
    contexts.push(combine(contexts[length - 1], lower.charCodeAt(lower.length - length)));
  return contexts;
}

/** The form in any letter case, and then as it is written. */
function formContexts({ lower, casing }: Word): number[] {
  const form = combine(FORM, hashText(lower));
  return [form, combine(form, hashText(casing))];
}

/** Counts the tags of every form, and of the suffixes of rare forms: unknown words are most like those. */
export function countForms(
  sentences: readonly TrainingSentence[],
  { labels }: LabelledCorpus,
  { suffix, rareCount }: LexicalSettings,
): Int32Array {
  const counts = new CountTable();
  function countAll(contextsOf: (word: Word) => number[]): void {
    for (const [sentence, { words }] of sentences.entries()) {
      for (const [index, label] of labels[sentence].entries()) {
        if (label === UNSEEN) continue;
        for (const context of contextsOf(words[index])) {
          if (counts.get(context, label) === 0) counts.add(context, TAGS);
          counts.add(context, label);
          counts.add(context, TOKENS);
        }
      }
    }
  }
  countAll(formContexts);
  countAll((word) =>
    counts.get(formContexts(word)[0], TOKENS) <= rareCount ? suffixContexts(word, suffix) : [],
  );
  return counts.data;
}

/** The probability of a tag given a form, by successive abstraction: each context is smoothed with the wider ones. */
export class LexicalModel {
  private readonly counts: CountTable;

  constructor(
    counts: Int32Array,
    private readonly inventory: Inventory,
    private readonly settings: LexicalSettings,
  ) {
    this.counts = new CountTable(counts);
  }

  /** [candidate] */
  probabilities(word: Word, labels: readonly number[]): number[] {
    const shares = labels.map((label) => this.inventory.shares[label]);
    this.narrow(shares, labels, suffixContexts(word, this.settings.suffix), this.settings.smoothing);
    // A suffix cannot tell what the dictionary lists from what is only guessed.
    const isListed = word.candidates.some(({ source }) => source === 'dictionary' || source === 'recased');
    const probabilities = normalised(
      word.candidates.map(
        ({ source, prior }, at) => shares[at] * (isListed && source === 'guesser' ? prior : 1),
      ),
    );
    this.narrow(probabilities, labels, formContexts(word), 1);
    return probabilities;
  }

  /** Witten-Bell: each distinct tag in a context gives the wider contexts the weight of `weight` tokens. */
  private narrow(
    shares: number[],
    labels: readonly number[],
    contexts: readonly number[],
    weight: number,
  ): void {
    const { counts } = this;
    for (const context of contexts) {
      const tokens = counts.get(context, TOKENS);
      if (tokens === 0) return;
      const spare = weight * (counts.get(context, TAGS) || 1);
      for (let at = 0; at < labels.length; at++)
        shares[at] = (counts.get(context, labels[at]) + spare * shares[at]) / (tokens + spare);
    }
  }
}
