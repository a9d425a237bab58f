import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { hashText } from '../base/hash';

/** A way of splitting sentences for cross-validation. */
export interface Folds {
  readonly count: number;
  /** The fold of the sentence at this index. */
  of(index: number): number;
}

/** The items that a fold's model learns from, and those that it is tested on. */
export function splitFold<Item>(
  items: readonly Item[],
  folds: Folds,
  fold: number,
): { kept: Item[]; left: Item[] } {
  return {
    kept: items.filter((_, index) => folds.of(index) !== fold),
    left: items.filter((_, index) => folds.of(index) === fold),
  };
}

/** Each fold is one run of sentences. Neighbours stay together, since they share names and topics, which new text will not. */
export function contiguousFolds(sentences: number, count: number): Folds {
  return { count, of: (index) => Math.ceil(((index + 1) * count) / sentences) - 1 };
}

const RUNS_IN_FOLD = 10;

/** Runs of neighbours are dealt out in turn, so that each fold samples every part of the corpus. */
export function interleavedFolds(sentences: number, count: number): Folds {
  if (sentences < count) {
    throw new InputError(
      t(
        '{0} folds need at least {0} sentences with chosen readings, but the corpus has {1}.',
        count,
        sentences,
      ),
    );
  }
  const runs = count * Math.min(RUNS_IN_FOLD, Math.floor(sentences / count));
  return { count, of: (index) => Math.floor((index * runs) / sentences) % count };
}

type Forms = readonly { readonly form: string }[];

export function hashOfForms(tokens: Forms): number {
  return hashText(tokens.map(({ form }) => form.normalize()).join('\n'));
}

/** Sentences in the same words share a fold, so that no model is tested on a copy of what it has learned. */
export function foldsByText(sentences: readonly Forms[], count: number): Folds {
  const hashes = sentences.map(hashOfForms);
  return { count, of: (index) => hashes[index] % count };
}
