import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { unreadable } from './unreadable';

/** A small file of definitions: a tagset, rules, templates or a configuration. */
export interface TextFile {
  /** For messages. */
  readonly name: string;
  readonly text: string;
}

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // ISO-8859-2 has no letter in this range, and ą, Ą and ź differ between the two.
  return bytes.some((byte) => (byte >= 0x80 && byte < 0xa0) || byte === 0xb9 || byte === 0xa5)
    ? 'windows-1250'
    : 'iso-8859-2';
}

export function decodeText(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

export function readTextFile(path: string): TextFile {
  try {
    return { name: basename(path), text: decodeText(readFileSync(path)).normalize() };
  } catch (error) {
    throw unreadable(path, error);
  }
}
