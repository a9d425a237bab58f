import { createReadStream, fstatSync, statSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { changedWhileRead } from '../base/atomic-file';

export const STANDARD_INPUT = '-';
/** Small enough that the text of a chunk is no "large object" to V8, which are slow to allocate. */
const CHUNK_SIZE = 32 * 1024;

/** Chunks of bytes, whose start can be looked at before they are read. */
class Peekable implements AsyncIterable<Buffer> {
  private readonly ahead: Buffer[] = [];
  private readonly rest: AsyncIterator<Buffer>;

  constructor(chunks: AsyncIterable<Buffer>) {
    this.rest = chunks[Symbol.asyncIterator]();
  }

  async peek(length: number): Promise<Buffer> {
    let held = this.ahead.reduce((sum, chunk) => sum + chunk.length, 0);
    while (held < length) {
      const next = await this.rest.next();
      if (next.done) break;
      this.ahead.push(next.value);
      held += next.value.length;
    }
    return Buffer.concat(this.ahead, Math.min(held, length));
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Buffer> {
    yield* this.ahead.splice(0);
    for (let next = await this.rest.next(); !next.done; next = await this.rest.next()) yield next.value;
  }
}

/** The bytes of a file or of standard input, unzipped. They can be read once. */
export interface ByteSource {
  readonly gzipped: boolean;
  /** Of the file as it is stored. Undefined for a pipe. */
  readonly size: number | undefined;
  readonly chunks: Peekable;
  /** On the scale of `size`. */
  bytesRead(): number;
  close(): void;
}

function* chunksOf(content: Buffer): Generator<Buffer> {
  for (let start = 0; start < content.length; start += CHUNK_SIZE)
    yield content.subarray(start, start + CHUNK_SIZE);
}

async function openStream(path: string, content?: Buffer): Promise<{ stream: Readable; size?: number }> {
  if (content) return { stream: Readable.from(chunksOf(content)), size: content.length };
  if (path === STANDARD_INPUT) return { stream: process.stdin };
  const stats = await stat(path);
  return {
    stream: createReadStream(path, { highWaterMark: CHUNK_SIZE }),
    size: stats.isFile() ? stats.size : undefined,
  };
}

/** Gives a check that throws once the file has been written to, since what is read next would not fit what was. */
function changeCheck(path: string): () => void {
  const look = (): Stats | undefined =>
    path === STANDARD_INPUT ? fstatSync(0) : statSync(path, { throwIfNoEntry: false });
  const before = look();
  return () => {
    if (!before?.isFile()) return;
    const now = look();
    // A file that was replaced or removed is still read as it was.
    if (now?.ino === before.ino && (now.size !== before.size || now.mtimeMs !== before.mtimeMs))
      throw changedWhileRead(path === STANDARD_INPUT ? '<stdin>' : path);
  };
}

/** `content` stands in for the file's own. */
export async function openBytes(path: string, content?: Buffer): Promise<ByteSource> {
  const checkUnchanged = content ? undefined : changeCheck(path);
  const { stream, size } = await openStream(path, content);
  let bytesRead = 0;
  async function* counted(): AsyncIterable<Buffer> {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      checkUnchanged?.();
      bytesRead += chunk.length;
      yield chunk;
    }
    checkUnchanged?.();
  }

  const stored = new Peekable(counted());
  const gzipped = (await stored.peek(2)).equals(Buffer.of(0x1f, 0x8b));
  // An error in the pipeline also reaches whoever reads its end, so the callback has nothing to do.
  const unzip = (): Readable => pipeline(stored, createGunzip({ chunkSize: CHUNK_SIZE }), () => undefined);
  return {
    gzipped,
    size,
    chunks: gzipped ? new Peekable(unzip()) : stored,
    bytesRead: () => bytesRead,
    close: () => void stream.destroy(),
  };
}
