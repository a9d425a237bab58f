import { getOrAdd } from '../../base/collections';
import { tokensOf, type Block } from '../../corpus/block';
import type { Correction } from '../../training/online/correction';
import { kinKey } from '../../training/online/memory';

/**
 * A correction changes every prediction a little. Revising a whole corpus after each key would never end, so beyond the
 * sentences ahead of the annotator it goes only to the tokens that it changes much.
 */

/** A right suggestion for a form that the model has seen this often teaches next to nothing about the form. */
const FAMILIAR = 3;

const keysByBlock = new WeakMap<Block, readonly string[]>();

/** The same for a form and its likely inflections. */
export function keysReachedBy({ form, lemma, tag, seen, suggested }: Correction): string[] {
  const [expectedLemma, expectedTag] = suggested.at(0) ?? [];
  const wasExpected = expectedLemma === lemma && expectedTag === tag;
  return wasExpected && seen >= FAMILIAR ? [] : [kinKey(form), kinKey(lemma)];
}

export function tokensReached(block: Block, keys: ReadonlySet<string>): number[] {
  const own = getOrAdd(keysByBlock, block, () => tokensOf(block).map(({ form }) => kinKey(form)));
  return own.flatMap((key, index) => (keys.has(key) ? index : []));
}
