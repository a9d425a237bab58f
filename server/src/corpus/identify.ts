import { isAscii } from 'node:buffer';
import { detectEncoding, startsWithMark, type DetectedEncoding } from '../base/detect-encoding';
import { encodingNamed, UTF16BE, UTF16LE } from '../base/encoding';
import type { ByteSource } from './byte-source';
import type { Format } from './format';
import { detectFormat, formatNamed } from './formats';

export interface ReadOptions {
  /** The name of the format, in place of detection. */
  readonly from?: string;
  readonly encoding?: string;
  /** Take for running text what is in no corpus format, unless it is XML or binary. */
  readonly orText?: boolean;
  /** By path, the text that an editor has in place of the file's. */
  readonly unsaved?: ReadonlyMap<string, string>;
}

export interface Identity extends DetectedEncoding {
  readonly hasMark: boolean;
  /** The start of the text, with what does not decode replaced. */
  readonly head: string;
  readonly format: Format | undefined;
}

const SHORT_HEAD = 64 * 1024;
const LONG_HEAD = 1024 * 1024;

function givenEncoding(name: string, start: Buffer): DetectedEncoding {
  const encoding = encodingNamed(name);
  // "UTF-16" leaves the order of bytes to the mark.
  return {
    encoding: encoding === UTF16LE && startsWithMark(start, UTF16BE) ? UTF16BE : encoding,
    guessed: false,
  };
}

function identifyBy(start: Buffer, options: ReadOptions): Identity {
  const { encoding, guessed } = options.encoding
    ? givenEncoding(options.encoding, start)
    : detectEncoding(start);
  const hasMark = startsWithMark(start, encoding);

  // A bad byte must not hide the format: reading will then report it, with its place.
  const head = encoding.preview(start.subarray(hasMark ? encoding.mark.length : 0));
  const format = options.from ? formatNamed(options.from) : detectFormat(head);
  return { encoding, guessed, hasMark, head, format };
}

/** Tells the encoding and the format from the start of a file, and looks further if that says too little. */
export async function identify({ chunks }: ByteSource, options: ReadOptions): Promise<Identity> {
  const start = await chunks.peek(SHORT_HEAD);
  const identity = identifyBy(start, options);
  const { format, guessed, head } = identity;
  const isSure = format?.blockEnd(head, 0) !== undefined && !guessed && !isAscii(start.subarray(0, -3));
  return isSure || start.length < SHORT_HEAD ? identity : identifyBy(await chunks.peek(LONG_HEAD), options);
}
