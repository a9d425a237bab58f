import { InputError } from './errors';

/** Finds a tagger, a voter or the like by the name that a user typed. */
export function findNamed<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  kind: string,
): Item {
  const item = items.find((known) => known.name === name);
  if (item) return item;
  throw new InputError(
    `There is no ${kind} "${name}". Use one of: ${items.map((known) => known.name).join(', ')}.`,
  );
}
