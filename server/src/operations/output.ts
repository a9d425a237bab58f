import { stat } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { t } from '@vscode/l10n';
import { writeAtomically } from '../base/atomic-file';
import { FileError, InputError } from '../base/errors';
import { isCorpusFile } from '../corpus/corpus-files';
import { modelFile, type ModelOptions } from '../model/model-file';

export type Chunks = AsyncIterable<string | Uint8Array>;

/** What is needed of a stream such as `process.stdout`. */
export interface OutputStream {
  write(chunk: string | Uint8Array, done: (error?: Error | null) => void): unknown;
}

const CAUSES = new Map([
  ['EACCES', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EEXIST', 'a part of the path is not a folder'],
]);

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

/** A file is written whole or not at all. A stream must take each chunk before the next, so that memory stays flat. */
export async function writeOutput(
  output: string | OutputStream,
  content: Chunks | string | Uint8Array,
): Promise<void> {
  if (typeof output !== 'string') {
    for await (const chunk of typeof content === 'string' || content instanceof Uint8Array
      ? [content]
      : content) {
      if (chunk.length === 0) continue;
      await new Promise<void>((resolve, reject) =>
        output.write(chunk, (error) => (error ? reject(error) : resolve())),
      );
    }
    return;
  }
  try {
    await writeAtomically(output, content);
  } catch (error) {
    const { syscall, code = '', message } = error as NodeJS.ErrnoException;
    if (syscall) throw new FileError(t('Cannot write {0}: {1}.', output, CAUSES.get(code) ?? message));
    if (error instanceof InputError) error.message += `\n${t('{0} was not written.', output)}`;
    throw error;
  }
}

/** The files that options name, which an output must not replace either. */
export function filesNamedBy(
  { model, dictionary = [] }: ModelOptions,
  ...others: (string | readonly string[] | undefined)[]
): string[] {
  return [modelFile(model), ...dictionary, ...others.flatMap((named) => named ?? [])];
}
