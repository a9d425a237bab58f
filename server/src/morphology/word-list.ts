import { getOrAdd } from '../base/collections';
import { hashText } from '../base/hash';
import type { MorfologikEntry } from './morfologik';

/**
 * Millions of `form, lemma, tag` lines in little room. Forms are kept as 60-bit hashes. Each points to a list of
 * entries, and an entry holds a tag and the way from form to lemma, so all words of one paradigm share their lists.
 */
export interface WordListData {
  /** A hash table of triples: two hashes of a form, and its list. List 0 marks a free slot. */
  readonly slots: Int32Array;
  /** [list] pairs: the list that it extends, and the entry that it adds. */
  readonly lists: Int32Array;
  /** Each is the number of letters to cut from the form, what to add, and the tag, with tabs between. */
  readonly entries: readonly string[];
}

function secondHash(form: string): number {
  let hash = form.length;
  for (let index = 0; index < form.length; index++)
    hash = (Math.imul(hash, 0x2f0b4c47) + form.charCodeAt(index)) | 0;
  return hash;
}

/** The slot that has these hashes, or the free one where they belong. */
function slotFor(slots: Int32Array, first: number, second: number): number {
  let at = 3 * (first % (slots.length / 3));
  while (slots[at + 2] !== 0 && (slots[at] !== first || slots[at + 1] !== second))
    at = (at + 3) % slots.length;
  return at;
}

export function lookUpInList({ slots, lists, entries }: WordListData, form: string): MorfologikEntry[] {
  const found = [];
  const first = slots[slotFor(slots, hashText(form), secondHash(form)) + 2];
  for (let list = first; list !== 0; list = lists[2 * list]) {
    const [cut, added, tags] = entries[lists[2 * list + 1]].split('\t');
    found.push({ lemma: form.slice(0, form.length - Number(cut)) + added, tags });
  }
  return found.reverse();
}

const FULLEST = 0.75;

export class WordListBuilder {
  private slots = new Int32Array(3 * 64);
  private forms = 0;
  private readonly lists = [0, 0];
  /** [entry] the list that results from adding it to each list. */
  private readonly extensions: Map<number, number>[] = [];
  private readonly entries = new Map<string, number>();

  add(form: string, lemma: string, tag: string): void {
    let shared = 0;
    while (shared < form.length && form[shared] === lemma[shared]) shared++;
    // Joining makes a fresh string, which does not keep the line's chunk of the file alive.
    const entry = getOrAdd(
      this.entries,
      [form.length - shared, lemma.slice(shared), tag].join('\t'),
      () => this.extensions.push(new Map()) - 1,
    );
    const first = hashText(form);
    const second = secondHash(form);
    const at = slotFor(this.slots, first, second);
    const list = this.slots[at + 2];
    this.slots[at] = first;
    this.slots[at + 1] = second;
    this.slots[at + 2] = getOrAdd(this.extensions[entry], list, () => this.lists.push(list, entry) / 2 - 1);
    if (list === 0 && ++this.forms > (FULLEST * this.slots.length) / 3)
      this.resize(2 * (this.slots.length / 3));
  }

  finish(): WordListData {
    this.resize(Math.ceil(this.forms / FULLEST) + 1);
    return { slots: this.slots, lists: Int32Array.from(this.lists), entries: [...this.entries.keys()] };
  }

  private resize(capacity: number): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(3 * capacity));
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      const to = slotFor(slots, old[from], old[from + 1]);
      for (let field = 0; field < 3; field++) slots[to + field] = old[from + field];
    }
  }
}
