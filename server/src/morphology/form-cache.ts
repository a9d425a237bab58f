import { detached } from '../base/collections';
import { hashText } from '../base/hash';
import { TextCache } from '../base/text-cache';
import type { Word } from './word';

const CACHED_FORMS = 40_000;
const SEEN_BITS = 2 ** 20;
/** A form that training saw this often will come again. */
const COMMON_COUNT = 2;

/** Caches the words that recur. Half of all forms come once, and keeping those costs more than making them. */
export class FormCache {
  private readonly words = new TextCache<Word>(CACHED_FORMS);
  /** A bit for each form met so far, by its hash. */
  private readonly seen = new Uint8Array(SEEN_BITS / 8);

  constructor(private readonly analyse: (form: string) => Word) {}

  /** `willRecur` caches it at once. */
  get(form: string, willRecur = false): Word {
    const hash = hashText(form);
    const known = this.words.get(form, hash);
    if (known) return known;
    // Otherwise every bit would be set in the end, and rare forms would drive the common ones out.
    if (this.words.isFull) this.seen.fill(0);
    const key = detached(form);
    const word = this.analyse(key);
    const bit = hash % SEEN_BITS;
    if (willRecur || word.count >= COMMON_COUNT || this.seen[bit >> 3] & (1 << (bit & 7)))
      this.words.add(key, hash, word);
    this.seen[bit >> 3] |= 1 << (bit & 7);
    return word;
  }
}
