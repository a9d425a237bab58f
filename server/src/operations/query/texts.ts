import { createHash } from 'node:crypto';
import { CorpusReader, surveyInputs } from '../../corpus/reader';
import type { CorpusSource, PlacedBlock, ReadOptions } from '../../corpus/source';
import { Reporter } from '../../tasks/reporter';
import { TimeSlicer } from '../../tasks/time-slicer';

/** Which text a file has: an editor's or the disk's, and whether it is still the same. */

const ALGORITHM = 'sha256';

type BlockHandler = (placed: PlacedBlock) => void;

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

/** Reads a file to its end, and gives the digest of its text. `start` returns the function that takes each block. */
export async function readText(
  path: string,
  editor: EditorText | undefined,
  reporter: Reporter,
  start?: (source: CorpusSource) => BlockHandler | Promise<BlockHandler>,
): Promise<string> {
  const inputs = await surveyInputs([path], { ...readOptions(path, editor), ignoresTags: true }, reporter);
  const [source, hash, slicer] = [
    await inputs[0].open(),
    createHash(ALGORITHM),
    new TimeSlicer(reporter.signal),
  ];
  try {
    const take = await start?.(source);
    for await (const batch of new CorpusReader(inputs, reporter).batchesOf(source)) {
      for (const placed of batch) {
        hash.update(placed.block.text);
        take?.(placed);
      }
      if (slicer.isDue) await slicer.rest();
    }
    return hash.digest('hex');
  } finally {
    source.close();
  }
}
