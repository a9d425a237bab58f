import { stat } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { writeAtomically } from '../base/atomic-file';
import { InputError } from '../base/errors';
import { isCorpusFile } from '../corpus/corpus-files';

export type Chunks = AsyncIterable<string | Uint8Array>;

const CAUSES = new Map([
  ['EACCES', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EEXIST', 'a part of the path is not a folder'],
]);

/** Resolves when standard output has taken the chunk, so that a slow reader slows us and memory stays flat. */
export function print(chunk: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => process.stdout.write(chunk, () => resolve()));
}

export function gzipped(chunks: Chunks): Readable {
  // An error in the pipeline also reaches whoever reads its end, so the callback has nothing to do.
  return pipeline(chunks, createGzip(), () => undefined);
}

/** `what` names the output in the message. */
export async function refuseToOverwrite(
  what: string,
  output: string,
  inputs: readonly string[],
): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [output, ...inputs].map((path) => stat(path).catch(() => undefined)),
  );
  if (target && sources.some((source) => source?.dev === target.dev && source.ino === target.ino))
    throw new InputError(`${output}: the ${what} would overwrite an input.`);
}

/** For an output that is no corpus: a slip such as `-o *.xml` must not put it in place of one. */
export async function refuseToReplaceCorpus(
  what: string,
  output: string,
  inputs: readonly string[],
): Promise<void> {
  await refuseToOverwrite(what, output, inputs);
  const existing = await stat(output).catch(() => undefined);
  if (existing?.isFile() && (await isCorpusFile(output).catch(() => false)))
    throw new InputError(`${output} is a corpus, so it is left alone. Name another file for the ${what}.`);
}

/** Writes a file whole or not at all; with no path, standard output. */
export async function writeOutput(path: string | undefined, chunks: Chunks): Promise<void> {
  if (path === undefined) {
    for await (const chunk of chunks) if (chunk.length > 0) await print(chunk);
    return;
  }
  try {
    await writeAtomically(path, chunks);
  } catch (error) {
    const { syscall, code = '', message } = error as NodeJS.ErrnoException;
    if (syscall) throw new InputError(`Cannot write ${path}: ${CAUSES.get(code) ?? message}.`);
    throw error instanceof InputError ? new InputError(`${error.message}\n${path} was not written.`) : error;
  }
}
