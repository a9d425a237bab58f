import type { Tag } from '../tagset/tagset';

export interface ParsedReading {
  readonly lemma: string;
  readonly tag: Tag;
}

/** Gives the readings of a form, spelled exactly so, in one tagset. */
export type Dictionary = (form: string) => readonly ParsedReading[];

export const NO_DICTIONARY: Dictionary = () => [];
