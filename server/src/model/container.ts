import { constants } from 'node:buffer';
import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { t } from '@vscode/l10n';
import { ModelError } from '../base/errors';

/**
 * The bytes of a model file: the signature, the format version and the body's length (32 bits each,
 * little-endian), the body's SHA-256, and the body. The body holds the length of a deflated JSON
 * text, that text, and the typed arrays that it points to, each deflated where that is worth the time to inflate it.
 */

const FORMAT_VERSION = 2;

const SIGNATURE = Buffer.from('DISAMB\0\n');
export const SIGNATURE_LENGTH = SIGNATURE.length;
const VERSION_AT = SIGNATURE_LENGTH;
const LENGTH_AT = VERSION_AT + 4;
const CHECKSUM_AT = LENGTH_AT + 4;
const BODY_AT = CHECKSUM_AT + 32;

const ARRAY_TYPES = { Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Float32Array };
type ArrayName = keyof typeof ARRAY_TYPES;

interface ArrayPointer {
  readonly $array: ArrayName;
  readonly start: number;
  /** The length in the file, which is less than `bytes` if the array is deflated. */
  readonly stored: number;
  readonly bytes: number;
}

const WORTH_DEFLATING = 0.55;
const SMALLEST_CHUNK = 64;
const MOST_UNPACKED_MEGABYTES = 2048;

function checksum(body: Uint8Array): Buffer {
  return createHash('sha256').update(body).digest();
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

export function pack(data: unknown): Buffer {
  const arrays: Uint8Array[] = [];
  let start = 0;
  // `this[key]` is the value before any `toJSON`, which a Buffer has.
  const json = JSON.stringify(data, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    if (!ArrayBuffer.isView(original)) return value;
    const $array = (Object.keys(ARRAY_TYPES) as ArrayName[]).find(
      (name) => original instanceof ARRAY_TYPES[name],
    );
    if (!$array) throw new Error(`A model cannot hold the ${original.constructor.name} in "${key}".`);
    const bytes = new Uint8Array(original.buffer, original.byteOffset, original.byteLength);
    const deflated = deflateSync(bytes);
    const stored = deflated.length < WORTH_DEFLATING * bytes.length ? deflated : bytes;
    arrays.push(stored);
    start += stored.length;
    return {
      $array,
      start: start - stored.length,
      stored: stored.length,
      bytes: bytes.length,
    } satisfies ArrayPointer;
  });
  const text = deflateSync(json);
  const body = Buffer.concat([uint32(text.length), text, ...arrays]);
  return Buffer.concat([SIGNATURE, uint32(FORMAT_VERSION), uint32(body.length), checksum(body), body]);
}

/** Whether these bytes are the start of a model file, however short. */
export function isModelStart(bytes: Buffer): boolean {
  return bytes.subarray(0, SIGNATURE_LENGTH).equals(SIGNATURE.subarray(0, bytes.length));
}

function verifiedBody(file: Buffer, name: string): Buffer {
  if (file.length === 0) throw new ModelError(t('The model {0} is empty.', name));
  if (!isModelStart(file)) throw new ModelError(t('{0} is not a Disamb model.', name));

  if (file.length < BODY_AT)
    throw new ModelError(
      t('The model {0} is truncated: it ends at byte {1}, inside its header.', name, file.length),
    );
  const version = file.readUInt32LE(VERSION_AT);
  if (version > FORMAT_VERSION) {
    throw new ModelError(
      t(
        'The model {0} has format version {1}, which is newer than this Disamb reads ({2}). Update Disamb.',
        name,
        version,
        FORMAT_VERSION,
      ),
    );
  }
  const length = BODY_AT + file.readUInt32LE(LENGTH_AT);
  if (file.length < length)
    throw new ModelError(
      t(
        'The model {0} is truncated: it ends at byte {1} of {2}. Copy or train it again.',
        name,
        file.length,
        length,
      ),
    );
  const body = file.subarray(BODY_AT);
  if (version === 0 || !checksum(body).equals(file.subarray(CHECKSUM_AT, BODY_AT))) {
    throw new ModelError(
      t('The model {0} is damaged: its checksum does not match. Copy or train it again.', name),
    );
  }
  return body;
}

/** The arrays of a model, and how many more bytes they may unpack to. A small file could otherwise fill the memory. */
interface Arrays {
  readonly body: Buffer;
  room: number;
}

function arrayAt(arrays: Arrays, { $array, start, stored, bytes }: ArrayPointer): unknown {
  if (!Object.hasOwn(ARRAY_TYPES, $array))
    throw new Error(t('it holds an array of the unknown type {0}', $array));
  const Type = ARRAY_TYPES[$array];
  const own = arrays.body.subarray(start, start + stored);
  arrays.room -= Math.abs(bytes);
  if (!(arrays.room >= 0)) throw new Error(t('it unpacks to more than {0} MB', MOST_UNPACKED_MEGABYTES));
  // With one chunk that is large enough, zlib copies nothing.
  const chunkSize = Math.max(bytes + 1, SMALLEST_CHUNK);
  const content = stored < bytes ? inflateSync(own, { chunkSize, maxOutputLength: bytes }) : own;
  if (content.length !== bytes) throw new Error(t('an array has the wrong length'));
  const aligned = content.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? content : new Uint8Array(content);
  return new Type(aligned.buffer as ArrayBuffer, aligned.byteOffset, bytes / Type.BYTES_PER_ELEMENT);
}

/** Puts each array in place of its pointer. A reviver would take several times as long. */
function withArrays(value: unknown, arrays: Arrays): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$array' in value) return arrayAt(arrays, value as ArrayPointer);
  const members = value as Record<string | number, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value))
    if (typeof members[key] === 'object') members[key] = withArrays(members[key], arrays);
  return value;
}

/** The arrays may share the memory of `file`. */
export function unpack(file: Buffer, name: string): unknown {
  const body = verifiedBody(file, name);
  const arraysAt = 4 + body.readUInt32LE(0);
  const text = inflateSync(body.subarray(4, arraysAt), { maxOutputLength: constants.MAX_STRING_LENGTH });
  const arrays = { body: body.subarray(arraysAt), room: MOST_UNPACKED_MEGABYTES * 2 ** 20 };
  return withArrays(JSON.parse(text.toString()), arrays);
}
