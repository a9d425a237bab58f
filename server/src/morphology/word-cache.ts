import type { Word } from './word';

/** Caches one value on each word. It does the job of a WeakMap, at a fraction of the cost. */
export class WordCache<Value> {
  constructor(private readonly compute: (word: Word) => Value) {}

  get(word: Word): Value {
    for (let memo = word.memo; memo; memo = memo.next) if (memo.owner === this) return memo.value as Value;
    const value = this.compute(word);
    word.memo = { owner: this, value, next: word.memo };
    return value;
  }
}

/** A key for caches that words with the same tags can share. */
export function tagsKey({ candidates, ambiguityClass }: Word): string {
  const ids = candidates.map(({ tag }) => tag.id).join();
  return ambiguityClass === candidates ? ids : `${ids} ${ambiguityClass.map(({ tag }) => tag.id).join()}`;
}
