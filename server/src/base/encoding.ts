import { isUtf8, transcode } from 'node:buffer';
import { t } from '@vscode/l10n';
import { InputError } from './errors';

export interface Decoded {
  /** The text up to the first byte that is not part of a whole, valid character. */
  readonly text: string;
  /** The number of bytes that the text was decoded from. */
  readonly length: number;
}

/** An encoding that turns a file into text and back into the same bytes. */
export interface Encoding {
  readonly name: string;
  /** Empty for an encoding that has no byte-order mark. */
  readonly mark: Buffer;
  decode(bytes: Buffer): Decoded;
  /** Replaces invalid bytes and goes on. For recognising a file, never for reading it. */
  preview(bytes: Buffer): string;
  encode(text: string): Buffer;
  /** A global pattern for the characters that it cannot encode. Missing for the Unicode encodings. */
  readonly lacking?: RegExp;
}

/** More undecoded bytes than this are an error, and not just the start of a character. */
export const LONGEST_PARTIAL_CHARACTER = 3;

function validUtf8Length(bytes: Buffer): number {
  for (let cut = 0; cut <= Math.min(LONGEST_PARTIAL_CHARACTER, bytes.length); cut++) {
    if (isUtf8(bytes.subarray(0, bytes.length - cut))) return bytes.length - cut;
  }
  // Lenient decoding gives the same bytes back up to the invalid one, or just into it.
  const lenient = Buffer.from(bytes.toString('utf8'));
  let length = bytes.findIndex((byte, index) => byte !== lenient[index]);
  while (!isUtf8(bytes.subarray(0, length))) length--;
  return length;
}

export const UTF8: Encoding = {
  name: 'UTF-8',
  mark: Buffer.of(0xef, 0xbb, 0xbf),
  decode(bytes) {
    const length = validUtf8Length(bytes);
    // By way of UTF-16, which is several times as fast as `toString` on text that is not all ASCII.
    return { text: transcode(bytes.subarray(0, length), 'utf8', 'utf16le').toString('utf16le'), length };
  },
  preview: (bytes) => bytes.toString('utf8'),
  encode(text) {
    // Room for the worst case saves the pass that `Buffer.from` makes to count the bytes.
    const bytes = Buffer.allocUnsafe(3 * text.length);
    return bytes.subarray(0, bytes.write(text));
  },
};

function utf16(name: string, toLittleEndian: (bytes: Buffer) => Buffer): Encoding {
  const encode = (text: string): Buffer => toLittleEndian(Buffer.from(text, 'utf16le'));
  const preview = (bytes: Buffer): string =>
    toLittleEndian(bytes.subarray(0, bytes.length & ~1)).toString('utf16le');
  return {
    name,
    mark: encode('\uFEFF'),
    decode(bytes) {
      const units = preview(bytes);
      const loneSurrogate = units.search(/\p{Surrogate}/u);
      const text = loneSurrogate < 0 ? units : units.slice(0, loneSurrogate);
      return { text, length: 2 * text.length };
    },
    preview,
    encode,
  };
}

export const UTF16LE = utf16('UTF-16LE', (bytes) => bytes);
export const UTF16BE = utf16('UTF-16BE', (bytes) => Buffer.from(bytes).swap16());

function codePage(name: string): Encoding | undefined {
  // iconv-lite is large and seldom needed, so it loads here. `import()` would make every caller asynchronous.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const iconv = require('iconv-lite') as typeof import('iconv-lite');
  if (!iconv.encodingExists(name)) return undefined;
  const characters = iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), name);
  if (characters.length !== 256) return undefined;
  const known = [...characters.replaceAll('\uFFFD', '')].map((c) => `\\u{${c.charCodeAt(0).toString(16)}}`);
  return {
    name,
    mark: Buffer.alloc(0),
    decode(bytes) {
      const [text] = iconv.decode(bytes, name).split('\uFFFD', 1);
      return { text, length: text.length };
    },
    preview: (bytes) => iconv.decode(bytes, name),
    encode: (text) => iconv.encode(text, name),
    lacking: new RegExp(`[^${known.join('')}]`, 'gu'),
  };
}

const UNICODE = new Map([
  ['utf8', UTF8],
  ['utf16', UTF16LE],
  ['utf16le', UTF16LE],
  ['utf16be', UTF16BE],
]);

export function findEncoding(name: string): Encoding | undefined {
  return UNICODE.get(name.toLowerCase().replace(/[\s_-]/g, '')) ?? codePage(name);
}

export function encodingNamed(name: string): Encoding {
  const encoding = findEncoding(name);
  if (encoding) return encoding;
  throw new InputError(
    t(
      'Disamb does not read the encoding "{0}". It reads UTF-8, UTF-16LE, UTF-16BE and single-byte code pages such as ISO-8859-2 and windows-1250.',
      name,
    ),
  );
}
