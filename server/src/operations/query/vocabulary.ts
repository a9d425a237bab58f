import { detached } from '../../base/collections';
import type { Reading, Token } from '../../corpus/token';

/** Numbers distinct strings in the order of their first use. */
export class Strings {
  readonly list: string[] = [];
  private readonly ids = new Map<string, number>();

  idOf(text: string): number {
    let id = this.ids.get(text);
    if (id === undefined) this.ids.set(this.list[(id = this.list.push(detached(text)) - 1)], id);
    return id;
  }
}

/** How many numbers stand for a reading: its lemma, its tag, and 1 if it is chosen. */
export const READING_SIZE = 3;

/** A lemma that comes without a tag is kept as a chosen reading with this one. */
const NO_TAG = '';

/** How many types of one form are looked through. Past that a type may get a second number, which does no harm. */
const MOST_TYPES = 128;

/** Where a word stands in a multiword token. For the first word, the number of the token's form stands instead. */
export const Part = { none: -1, inner: -2, last: -3 } as const;

/** The types of token: those with the same form, part, readings and choice are one. A query tests each type once. */
export class Vocabulary {
  readonly forms = new Strings();
  readonly lemmas = new Strings();
  readonly tags = new Strings();
  /** [type] */
  readonly formOf: number[] = [];
  /** [type] see `Part`. */
  readonly partOf: number[] = [];
  /** [type] */
  readonly isDecided: boolean[] = [];
  /** [type] where its readings start. One more entry ends the last. */
  readonly starts: number[] = [0];
  readonly readings: number[] = [];
  /** [form] the types that have it. */
  private readonly typesOf: number[][] = [];

  get size(): number {
    return this.formOf.length;
  }

  add({ form, readings, bareLemma }: Token, part: number = Part.none): number {
    const formId = this.forms.idOf(form);
    const listed = bareLemma === undefined ? readings : [{ lemma: bareLemma, tag: NO_TAG, chosen: true }];
    const types = (this.typesOf[formId] ??= []);
    for (let at = 0; at < types.length; at++) {
      const type = types[at];
      if (this.partOf[type] !== part || !this.has(type, listed)) continue;
      // The common types of a form rise to the front.
      if (at > 0) [types[at - 1], types[at]] = [type, types[at - 1]];
      return type;
    }
    for (const { lemma, tag, chosen } of listed)
      this.readings.push(this.lemmas.idOf(lemma), this.tags.idOf(tag), Number(chosen));
    this.partOf.push(part);
    this.starts.push(this.readings.length);
    this.isDecided.push(readings.some(({ chosen }) => chosen));
    types.splice(MOST_TYPES - 1, 1, this.size);
    return this.formOf.push(formId) - 1;
  }

  form(type: number): string {
    return this.forms.list[this.formOf[type]];
  }

  readingsOf(type: number): Reading[] {
    const { readings, starts, lemmas, tags } = this;
    const found: Reading[] = [];
    for (let at = starts[type]; at < starts[type + 1]; at += READING_SIZE) {
      const chosen = readings[at + 2] === 1;
      found.push({ lemma: lemmas.list[readings[at]], tag: tags.list[readings[at + 1]], chosen });
    }
    return found;
  }

  private has(type: number, listed: readonly Reading[]): boolean {
    const { readings, starts, lemmas, tags } = this;
    if (starts[type + 1] - starts[type] !== READING_SIZE * listed.length) return false;
    return listed.every(({ lemma, tag, chosen }, index) => {
      const at = starts[type] + READING_SIZE * index;
      return (
        readings[at + 2] === Number(chosen) &&
        tags.list[readings[at + 1]] === tag &&
        lemmas.list[readings[at]] === lemma
      );
    });
  }
}
