import { elementNames } from '../xml/root';
import type { Vocabulary } from '../xml/tree';

/** XCES and CCL write a token alike, as a `<tok>`. They differ in what stands around it. */
export interface Dialect {
  readonly name: 'xces' | 'ccl';
  readonly title: string;
  readonly description: () => string;
  readonly sentenceElement: string;
  /** The members from here on are used only to write new files. */
  readonly doctype: string;
  readonly header: string;
  readonly footer: string;
  readonly sentenceAttributes: string;
}

export const VOCABULARY: Vocabulary = {
  token: 'tok',
  outer: new Set(['cesAna', 'document', 'chunkList', 'chunk']),
  inner: new Set(['sentence', 'tok', 'ns', 'orth', 'lex', 'base', 'ctag', 'ann', 'prop']),
};

/** Goes by the elements, since CCL files often carry the DOCTYPE of XCES. */
export function dialectOf(head: string): Dialect['name'] | undefined {
  const names = elementNames(head);
  const root = names.next().value;
  if (root === undefined || !VOCABULARY.outer.has(root)) return undefined;
  let hasChunkList = root === 'chunkList';
  for (const name of names) {
    hasChunkList ||= name === 'chunkList';
    // Other XML has a <document> or <chunk> of sentences too.
    if (name === 'sentence' && hasChunkList) return 'ccl';
    if (name === 'orth' && (hasChunkList || root !== 'document')) return 'xces';
  }
  if (root === 'cesAna') return 'xces';
  return hasChunkList ? 'ccl' : undefined;
}
