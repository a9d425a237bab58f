import { getOrAdd } from '../base/collections';
import { InputError } from '../base/errors';
import { openCorpus } from '../corpus/source';
import { tagLayersOf, type TagLayers } from '../corpus/tag-layers';
import { isForeign, vocabularyOf } from '../model/language';
import type { Vocabulary } from '../model/model';
import { sampleOf, type Sample } from '../model/sample';
import { detectTagset } from '../tagset/detect';

/** What tells whether two corpus files may learn from each other: their language and their tags. */
export interface CorpusKind {
  readonly sample: Sample;
  readonly layers: TagLayers;
  readonly vocabulary: Vocabulary;
  /** Whether its tags are of a built-in tagset. Undefined if it has none of its own. */
  readonly isPolish: boolean | undefined;
}

export function kindOf({ words, lemmas, ...read }: Sample, layers: TagLayers): CorpusKind {
  // Keeping the tags lets go of the blocks.
  const [own, universal] = [read.tags(false), read.tags(true)];
  return {
    sample: { words, lemmas, tags: (isUniversal) => (isUniversal ? universal : own) },
    layers,
    vocabulary: vocabularyOf(words),
    isPolish: own.length > 0 ? detectTagset(own) !== undefined : undefined,
  };
}

/** Undefined for a file that cannot be read. */
export async function kindOfFile(path: string): Promise<CorpusKind | undefined> {
  try {
    const source = await openCorpus(path);
    source.close();
    return kindOf(sampleOf(source.format, source.sample()), tagLayersOf(source));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const verdicts = new WeakMap<CorpusKind, WeakMap<CorpusKind, boolean>>();

export function areAlike(one: CorpusKind, other: CorpusKind): boolean {
  if (one.isPolish && other.isPolish) return true;
  if (one.isPolish !== undefined && other.isPolish !== undefined && one.isPolish !== other.isPolish)
    return false;
  const [smaller, larger] = [one, other].sort((a, b) => a.sample.words.length - b.sample.words.length);
  const known = getOrAdd(verdicts, one, () => new WeakMap<CorpusKind, boolean>());
  return getOrAdd(known, other, () => !isForeign(larger.vocabulary, smaller.sample.words));
}
