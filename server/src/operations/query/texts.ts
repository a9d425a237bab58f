import { createHash } from 'node:crypto';
import { openCorpus, type CorpusSource, type PlacedBlock, type ReadOptions } from '../../corpus/source';

/** Which text a file has: an editor's or the disk's, and whether it is still the same. */

const ALGORITHM = 'sha256';

export interface EditorText {
  readonly text: string;
  readonly digest: string;
}

export interface Editors {
  /** By path. These stand in for their files. */
  readonly texts: ReadonlyMap<string, EditorText>;
  /** By path, a warning about an editor that seems to have decoded its file wrongly. The disk counts for those. */
  readonly misdecoded: ReadonlyMap<string, string>;
}

export function editorText(text: string): EditorText {
  return { text, digest: createHash(ALGORITHM).update(text).digest('hex') };
}

export function readOptions(path: string, editor: EditorText | undefined): ReadOptions {
  return editor ? { unsaved: new Map([[path, editor.text]]) } : {};
}

/** Reads a source to its end, and gives the digest of its text. */
export async function readThrough(
  source: CorpusSource,
  take?: (batch: readonly PlacedBlock[]) => void | Promise<void>,
): Promise<string> {
  const hash = createHash(ALGORITHM);
  for await (const batch of source.blocks()) {
    for (const { block } of batch) hash.update(block.text);
    await take?.(batch);
  }
  return hash.digest('hex');
}

/** Undefined where the file is gone, or can no longer be read. */
export function digestOnDisk(path: string): Promise<string | undefined> {
  return openCorpus(path)
    .then((source) => readThrough(source))
    .catch(() => undefined);
}
