import { getOrAdd } from '../../base/collections';
import type { TextFile } from '../../base/text-file';
import type { ModelData } from '../../model/model-data';
import type { GoldSentence, GoldToken } from '../../morphology/reanalysis';
import type { AttributeGroups } from '../../taggers/attribute-split';
import type { TagsetDefinition } from '../../tagset/definition';
import type { Tag, Tagset } from '../../tagset/tagset';
import type { Dictionaries } from '../corpus-dictionary';
import { contiguousFolds, splitFold } from '../folds';

/** What all the members of one training learn from, as plain data that can be hashed or sent to a thread. */
export interface Workload {
  readonly tagset: TagsetDefinition;
  readonly corpus: PortableCorpus;
  readonly dictionaries: Dictionaries;
  readonly rules?: TextFile;
  readonly attributeGroups?: AttributeGroups;
  readonly seed: number;
  /** The model that training continues from. */
  readonly base?: ModelData;
}

/** Training one member once. */
export interface MemberTask {
  readonly name: string;
  readonly options: unknown;
  /** The part of the training sentences to leave out and tag. Without one it learns from all, and tags the held-out ones. */
  readonly fold?: Fold;
  /** Where threads share the task: the one part to train, or all the trained parts, to finish it with. */
  readonly part?: number;
  readonly trainedParts?: readonly unknown[];
}

export interface Fold {
  readonly index: number;
  readonly count: number;
}

interface PortableCorpus {
  /** Each different token: its form, and then its chosen, listed and surviving readings, as lemma and tag in turn. */
  readonly tokens: readonly (readonly [string, ...(readonly string[])[]])[];
  /** The index of each token in turn, and -1 after each sentence. */
  readonly text: Int32Array;
}

const SENTENCE_END = -1;

export function portable(sentences: readonly GoldSentence[]): PortableCorpus {
  const indices = new Map<GoldToken, number>();
  const text = Int32Array.from(
    sentences.flatMap((sentence) => [
      ...sentence.map((token) => getOrAdd(indices, token, () => indices.size)),
      SENTENCE_END,
    ]),
  );
  const tokens = [...indices.keys()].map(
    ({ form, chosen, listed = [], surviving = [] }) =>
      [
        form,
        ...[chosen, listed, surviving].map((readings) =>
          readings.flatMap(({ lemma, tag }) => [lemma, tag.text]),
        ),
      ] as const,
  );
  return { tokens, text };
}

export function sentencesOf({ tokens, text }: PortableCorpus, tagset: Tagset): GoldSentence[] {
  const gold = tokens.map(([form, ...lists]): GoldToken => {
    const [chosen, listed, surviving] = lists.map((fields) =>
      fields.flatMap((lemma, at) => (at % 2 === 0 ? { lemma, tag: tagset.tag(fields[at + 1]) as Tag } : [])),
    );
    return { form, chosen, ...(listed.length > 0 && { listed }), ...(surviving.length > 0 && { surviving }) };
  });
  const sentences: GoldToken[][] = [[]];
  for (const index of text) {
    if (index === SENTENCE_END) sentences.push([]);
    else sentences[sentences.length - 1].push(gold[index]);
  }
  return sentences.slice(0, -1);
}

export function tuningFold<Item>(
  items: readonly Item[],
  { index, count }: Fold,
): { kept: Item[]; left: Item[] } {
  return splitFold(items, contiguousFolds(items.length, count), index);
}
