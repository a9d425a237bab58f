import { fstatSync, realpathSync, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { t } from '@vscode/l10n';
import { ChangedFileError, checkWritable, writeAtomically } from '../base/atomic-file';
import { chunksIn, type Content } from '../base/draft';
import { InputError } from '../base/errors';
import { fileStamp } from '../base/file-stamp';
import { unwritable } from '../base/unwritable';
import { STANDARD_INPUT } from '../corpus/byte-source';
import { isCorpusFile } from '../corpus/corpus-files';
import { isModelFile, modelFile, type ModelOptions } from '../model/model-file';
import { infoPathsOf } from '../morphology/user-dictionary';

export type Chunks = AsyncIterable<string | Uint8Array>;

/** What is needed of a stream such as `process.stdout`. */
export interface OutputStream {
  write(chunk: string | Uint8Array, done: (error?: Error | null) => void): unknown;
}

export function gzipped(chunks: Chunks): Readable {
  // An error in the pipeline also reaches whoever reads its end, so the callback has nothing to do.
  return pipeline(chunks, createGzip(), () => undefined);
}

/** The same for all the names of a regular file: links, other cases of letters, and `-` if the shell has opened it. */
export function fileIdentity(path: string): string | undefined {
  try {
    const stats = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    // Some network drives number no files.
    return !stats.isFile() ? undefined : stats.ino ? `${stats.dev}:${stats.ino}` : realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function isAmong(output: string, inputs: readonly string[]): boolean {
  const identity = fileIdentity(resolve(output));
  return identity !== undefined && inputs.some((input) => fileIdentity(input) === identity);
}

/** `what` names the output in the message. */
export function refuseToOverwrite(what: string, output: string, inputs: readonly string[]): void {
  if (isAmong(output, inputs)) throw new InputError(`${output}: the ${what} would overwrite an input.`);
}

/**
 * For any output but a model. Fails before the work rather than after it, and gives the stamp that `writeOutput`
 * is to expect.
 */
export async function checkOutput(path: string): Promise<string> {
  const stamp = fileStamp(path);
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isFile() && existing.size > 0 && (await isModelFile(path).catch(() => false)))
    throw new InputError(t('{0} is a model, so it is left alone. Name another file.', path));
  await checkWritable(path).catch((error: unknown) => {
    throw unwritable(path, error);
  });
  return stamp;
}

/** For an output that is no corpus: a slip such as `-o *.xml` must not put it in place of one. Gives its stamp. */
export async function refuseToReplaceCorpus(
  what: string,
  output: string,
  inputs: readonly string[],
): Promise<string> {
  refuseToOverwrite(what, output, inputs);
  const stamp = await checkOutput(output);
  const existing = await stat(output).catch(() => undefined);
  if (existing?.isFile() && (await isCorpusFile(output).catch(() => false)))
    throw new InputError(`${output} is a corpus, so it is left alone. Name another file for the ${what}.`);
  return stamp;
}

/**
 * A file is written whole or not at all, and only while it has the `expected` stamp, by default the one it has now.
 * A stream must take each chunk before the next, so that memory stays flat.
 */
export async function writeOutput(
  output: string | OutputStream,
  content: Content,
  expected?: string,
): Promise<void> {
  if (typeof output !== 'string') {
    for await (const chunk of chunksIn(content)) {
      if (chunk.length === 0) continue;
      await new Promise<void>((done, fail) => output.write(chunk, (error) => (error ? fail(error) : done())));
    }
    return;
  }
  expected ??= await checkOutput(output);
  try {
    await writeAtomically(output, content, expected);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof ChangedFileError))
      error.message += `\n${t('{0} was not written.', output)}`;
    throw unwritable(output, error);
  }
}

/** The files that options name, which an output must not replace either. */
export function filesNamedBy(
  { model, dictionary = [] }: ModelOptions,
  ...others: (string | readonly string[] | undefined)[]
): string[] {
  return [
    modelFile(model),
    ...dictionary,
    ...dictionary.flatMap(infoPathsOf),
    ...others.flatMap((named) => named ?? []),
  ];
}
