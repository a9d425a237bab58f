/** The content of a corpus, whatever its format. All text here is unescaped. */

/** The lemma of a reading that is given none, as CoNLL-U writes it. */
export const NO_LEMMA = '_';

export interface Reading {
  readonly lemma: string;
  /** As the file has it: it may be dotted, or outside the tagset. */
  readonly tag: string;
  readonly chosen: boolean;
  /** True for one that the file keeps but rules out, as CG-3 does with `;`. It is never chosen. */
  readonly rejected?: boolean;
}

/** CoNLL-U's columns of tags. One that has no value is empty. */
export interface Columns {
  readonly upos: string;
  readonly xpos: string;
  /** In UD's order. */
  readonly feats: string;
  /** The value of `Case` in MISC, where Polish treebanks keep a preposition's. */
  readonly miscCase?: string;
}

export interface Token {
  readonly form: string;
  /** False when the token is written together with the one before it. Words that do not spell their `multiword` are not. */
  readonly spaceBefore: boolean;
  readonly readings: readonly Reading[];
  /** A lemma that the file gives without a tag, and so without a reading. */
  readonly bareLemma?: string;
  /** All of a word's columns, if any says more than its reading does. */
  readonly columns?: Columns;
  /** On the first word of a multiword token. */
  readonly multiword?: Multiword;
  /**
   * In a sentence with competing segmentations every token has one. Tokens keep the order of their file, in which
   * those that end at a node come before those that start there, and the first starts at the lowest node.
   * A path runs from there to the highest node. In any other sentence no token has one.
   */
  readonly edge?: Edge;
}

/** Words that are written as one token, which they need not spell: Czech `aby` is `aby` and `by`. */
export interface Multiword {
  readonly form: string;
  /** How many, from 2. A damaged file may have fewer. */
  readonly words: number;
}

export interface Edge {
  readonly from: number;
  readonly to: number;
}

export interface Sentence {
  readonly tokens: readonly Token[];
  readonly startsParagraph: boolean;
  readonly id?: string;
  /** True when the sentence says that no space follows its last token. */
  readonly joinsNext?: boolean;
  /** On the first sentence of a stretch of running text: the words in it that were joined across lines. */
  readonly joinedWords?: readonly string[];
}

export function isDecided(token: Pick<Token, 'readings'>): boolean {
  return token.readings.some((reading) => reading.chosen);
}

/** Whether some readings are ruled out, but none is chosen. */
export function isNarrowed(token: Pick<Token, 'readings'>): boolean {
  return token.readings.some(({ rejected }) => rejected) && !isDecided(token);
}

export function chosenOf({ readings }: Pick<Token, 'readings'>): Reading[] {
  return readings.filter(({ chosen }) => chosen);
}

/** The key under which forms that differ only in case or composition are counted together. */
export function formKey(form: string): string {
  return form.normalize().toLowerCase();
}

/** UPOS and FEATS as one tag, such as `NOUN|Case=Nom|Number=Sing`. */
export function universalTag({ upos, feats }: Pick<Columns, 'upos' | 'feats'>): string {
  return feats === '' ? upos : `${upos}|${feats}`;
}
