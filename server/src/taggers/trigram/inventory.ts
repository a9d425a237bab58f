import { addTo, sum } from '../../base/collections';
import type { Random } from '../../learners/random';
import type { Trigram } from '../../learners/trigram-model';
import type { TrainingSentence, Word } from '../../morphology/word';
import type { Tag, Tagset } from '../../tagset/tagset';

/** The label of what lies before and after a sentence. */
export const BOUNDARY = 0;
/** The label of an undecided token, and of any tag that training never saw. */
export const UNSEEN = 1;
const FIRST_TAG = 2;

export interface InventoryData {
  readonly sentences: number;
  /** Commonest first. */
  readonly tags: readonly (readonly [tag: string, count: number])[];
}

/** Numbers the tags that training saw. The numbers, or labels, may go into a model. */
export class Inventory {
  /** [label] undefined for `BOUNDARY` and `UNSEEN`. */
  readonly tags: readonly (Tag | undefined)[];
  /** [label] its relative frequency, above 0. */
  readonly shares: readonly number[];
  private readonly labels: ReadonlyMap<Tag | undefined, number>;

  constructor(
    readonly data: InventoryData,
    tagset: Tagset,
  ) {
    this.tags = [undefined, undefined, ...data.tags.map(([text]) => tagset.tag(text))];
    const counts = [data.sentences || 1, 1, ...data.tags.map(([, count]) => count)];
    const total = sum(counts);
    this.shares = counts.map((count) => count / total);
    this.labels = new Map(this.tags.slice(FIRST_TAG).map((tag, index) => [tag, FIRST_TAG + index]));
  }

  labelOf(tag: Tag | undefined): number {
    return this.labels.get(tag) ?? UNSEEN;
  }

  /** [candidate] */
  labelsOf({ candidates }: Word): number[] {
    return candidates.map(({ tag }) => this.labelOf(tag));
  }
}

export interface LabelledCorpus {
  readonly inventory: Inventory;
  /** [sentence][token] */
  readonly labels: readonly (readonly number[])[];
}

function rightTags({ words, gold }: TrainingSentence, random: Random): (Tag | undefined)[] {
  return words.map(({ candidates }, index) => {
    const right = candidates.filter((_, candidate) => gold[index]?.[candidate]);
    return right.at(right.length > 1 ? Math.floor(random() * right.length) : 0)?.tag;
  });
}

/** Gives each token one label. Of several right tags one is picked at random, so that none is favoured. */
export function labelCorpus(
  sentences: readonly TrainingSentence[],
  tagset: Tagset,
  random: Random,
): LabelledCorpus {
  const right = sentences.map((sentence) => rightTags(sentence, random));
  const counts = new Map<string, number>();
  for (const row of right) for (const tag of row) if (tag) addTo(counts, tag.text);
  const tags = [...counts].sort((a, b) => b[1] - a[1]);
  const inventory = new Inventory({ sentences: sentences.length, tags }, tagset);
  return { inventory, labels: right.map((row) => row.map((tag) => inventory.labelOf(tag))) };
}

/** A trigram for each decided token, and one for the end of each sentence. */
export function trigramsOf({ labels }: LabelledCorpus): Trigram[] {
  const trigrams: Trigram[] = [];
  for (const sentence of labels) {
    const row = [BOUNDARY, BOUNDARY, ...sentence, BOUNDARY];
    for (let at = 2; at < row.length; at++)
      if (row[at] !== UNSEEN) trigrams.push([row[at - 2], row[at - 1], row[at]]);
  }
  return trigrams;
}

/** The label of a choice at a position, which may lie before the sentence. */
export function labelAt(
  tokens: readonly { readonly labels: readonly number[] }[],
  position: number,
  choice: number,
): number {
  return position < 0 ? BOUNDARY : tokens[position].labels[choice];
}
