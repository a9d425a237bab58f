import { open } from 'node:fs/promises';

/** The first bytes of a file, or all of a shorter one. */
export async function readHead(path: string, length: number): Promise<Buffer> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length)).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}
