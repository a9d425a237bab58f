import { InputError } from '../base/errors';
import type { Block } from './block';
import { openBytes } from './byte-source';
import { openCorpus, SAMPLE_LENGTH, type CorpusSource, type ReadOptions } from './source';

/** This many tags tell a tagset. */
export const ENOUGH_TAGS = 500;
/** The middle of a tag with colons, in bytes of any encoding. */
const COLONS = /:[a-z.\0]+:/;

export function tagsIn(blocks: readonly Block[]): string[] {
  const tags: string[] = [];
  for (const { sentence } of blocks) {
    for (const { readings } of sentence?.tokens ?? []) for (const { tag } of readings) tags.push(tag);
  }
  return tags;
}

/** Searching the bytes spares a large untagged file from being parsed twice. */
async function mayHaveTags(path: string): Promise<boolean> {
  const bytes = await openBytes(path);
  try {
    for await (const chunk of bytes.chunks) if (COLONS.test(chunk.toString('latin1'))) return true;
    return false;
  } catch {
    // Reading the file proper reports the error.
    return false;
  } finally {
    bytes.close();
  }
}

async function firstTaggedBlocks(source: CorpusSource): Promise<Block[]> {
  const blocks: Block[] = [];
  let tags = 0;
  try {
    for await (const batch of source.blocks()) {
      for (const { block } of batch) {
        const { length } = tagsIn([block]);
        if (length > 0) blocks.push(block);
        tags += length;
      }
      if (tags >= ENOUGH_TAGS) break;
    }
  } catch (error) {
    // Reading the file proper reports it, after what comes before it.
    if (!(error instanceof InputError)) throw error;
  }
  return blocks;
}

/** Opens a corpus whose `sample` shows its tagset, however late its tags begin. A pipe cannot be read ahead. */
export async function openWithTags(path: string, options: ReadOptions): Promise<CorpusSource> {
  const source = await openCorpus(path, options);
  const { size, gzipped, format } = source;
  if (size === undefined || format.isRunningText || (size <= SAMPLE_LENGTH && !gzipped)) return source;
  if (tagsIn(source.sample()).length >= ENOUGH_TAGS) return source;
  if (await mayHaveTags(path)) source.replaceSample(await firstTaggedBlocks(await openCorpus(path, options)));
  return source;
}
