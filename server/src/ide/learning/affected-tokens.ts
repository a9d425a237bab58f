import { getOrAdd } from '../../base/collections';
import { tokensOf, type Block } from '../../corpus/block';
import type { Correction } from '../../training/online/correction';
import { stemKey } from '../../training/online/memory';

/**
 * A correction changes every prediction a little. Revising a whole corpus after each key would never end, so beyond the
 * sentences ahead of the annotator only the tokens that it changes much are revised.
 */

/** Confirming the suggestion for a form that the model has seen this often changes next to nothing. */
const FAMILIAR = 3;

const keysByBlock = new WeakMap<Block, readonly string[]>();

/** The stem keys of the tokens whose predictions a correction may change much. */
export function affectedKeys({ form, lemma, tag, seen, suggested }: Correction): string[] {
  const [expectedLemma, expectedTag] = suggested.at(0) ?? [];
  const wasExpected = expectedLemma === lemma && expectedTag === tag;
  return wasExpected && seen >= FAMILIAR ? [] : [stemKey(form), stemKey(lemma)];
}

export function affectedTokens(block: Block, keys: ReadonlySet<string>): number[] {
  const own = getOrAdd(keysByBlock, block, () => tokensOf(block).map(({ form }) => stemKey(form)));
  return own.flatMap((key, index) => (keys.has(key) ? index : []));
}
