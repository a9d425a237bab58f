import { BoundedMap, detached, getOrAdd } from '../../base/collections';

const MOST_REMEMBERED = 10_000;

/**
 * Remembers what `make` gives for each key. A corpus has millions of readings and few tags, and joining
 * the output costs by the piece, so the text around a tag is checked and joined once.
 */
export function memo<Value>(make: (key: string) => Value): (key: string) => Value {
  const known = new BoundedMap<string, Value>(MOST_REMEMBERED);
  return (key) => known.get(key) ?? getOrAdd(known, detached(key), make);
}
