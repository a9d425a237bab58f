import type { Tag } from '../tagset/tagset';

export interface Analysis {
  readonly lemma: string;
  readonly tag: Tag;
}

/** Gives the readings of a form, spelled exactly so, in one tagset. */
export type Dictionary = (form: string) => readonly Analysis[];

export const NO_DICTIONARY: Dictionary = () => [];
