import type { Tag } from '../tagset/tagset';

export interface ParsedReading {
  readonly lemma: string;
  readonly tag: Tag;
}

/** Gives the readings of a form, spelled exactly so, in one tagset. */
export interface Dictionary {
  (form: string): readonly ParsedReading[];
  /** What a lower-case form may be with its diacritics restored. Not all of these need be words. */
  readonly accented?: (lower: string) => readonly string[];
}

export const NO_DICTIONARY: Dictionary = () => [];
