import { createHash } from 'node:crypto';
import type { GoldSentence } from '../../morphology/reanalysis';

/**
 * A model keeps a hash of each sentence that it learned from. A corpus is usually adapted to again as it grows,
 * and its old sentences would then find their own answers in the base, and flatter the calibration.
 */

const HASH_BYTES = 6;

function hashOf(sentence: GoldSentence): Buffer {
  const tokens = sentence.map(({ form, chosen }) =>
    [form.normalize(), ...chosen.flatMap(({ lemma, tag }) => [lemma, tag.text])].join('\t'),
  );
  return createHash('sha256').update(tokens.join('\n')).digest().subarray(0, HASH_BYTES);
}

export function sentenceHashes(sentences: readonly GoldSentence[], earlier?: Uint8Array): Uint8Array {
  return Buffer.concat([earlier ?? new Uint8Array(), ...sentences.map(hashOf)]);
}

/** Tells whether a sentence, with just these choices, is among the hashes. */
export function learnedIn(hashes: Uint8Array = new Uint8Array()): (sentence: GoldSentence) => boolean {
  const bytes = Buffer.from(hashes);
  const known = new Set<number>();
  for (let at = 0; at < bytes.length; at += HASH_BYTES) known.add(bytes.readUIntLE(at, HASH_BYTES));
  return (sentence) => known.has(hashOf(sentence).readUIntLE(0, HASH_BYTES));
}
