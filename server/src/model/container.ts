import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';

/**
 * The bytes of a model file: the signature, the format version and the body's length (32 bits each,
 * little-endian), the body's SHA-256, and the body. The body is deflated, and holds the length of a JSON
 * text, that text, and the typed arrays that it points to.
 */

export const FORMAT_VERSION = 1;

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
  readonly bytes: number;
}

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
    arrays.push(new Uint8Array(original.buffer, original.byteOffset, original.byteLength));
    start += original.byteLength;
    return { $array, start: start - original.byteLength, bytes: original.byteLength } satisfies ArrayPointer;
  });
  const text = Buffer.from(json);
  const body = deflateSync(Buffer.concat([uint32(text.length), text, ...arrays]));
  return Buffer.concat([SIGNATURE, uint32(FORMAT_VERSION), uint32(body.length), checksum(body), body]);
}

/** Whether these bytes are the start of a model file, however short. */
export function isModelStart(bytes: Buffer): boolean {
  return bytes.subarray(0, SIGNATURE_LENGTH).equals(SIGNATURE.subarray(0, bytes.length));
}

function verifiedBody(file: Buffer, name: string): Buffer {
  if (file.length === 0) throw new InputError(t('The model {0} is empty.', name));
  if (!isModelStart(file)) throw new InputError(t('{0} is not a Disamb model.', name));

  if (file.length < BODY_AT)
    throw new InputError(
      t('The model {0} is truncated: it ends at byte {1}, inside its header.', name, file.length),
    );
  const version = file.readUInt32LE(VERSION_AT);
  if (version > FORMAT_VERSION) {
    throw new InputError(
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
    throw new InputError(
      t(
        'The model {0} is truncated: it ends at byte {1} of {2}. Copy or train it again.',
        name,
        file.length,
        length,
      ),
    );
  const body = file.subarray(BODY_AT);
  if (version === 0 || !checksum(body).equals(file.subarray(CHECKSUM_AT, BODY_AT))) {
    throw new InputError(
      t('The model {0} is damaged: its checksum does not match. Copy or train it again.', name),
    );
  }
  return body;
}

export function unpack(file: Buffer, name: string): unknown {
  const body = inflateSync(verifiedBody(file, name), { chunkSize: 1 << 22 });
  const arraysAt = 4 + body.readUInt32LE(0);
  return JSON.parse(body.toString('utf8', 4, arraysAt), (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('$array' in value)) return value;
    const { $array, start, bytes } = value as ArrayPointer;
    if (!Object.hasOwn(ARRAY_TYPES, $array))
      throw new Error(t('it holds an array of the unknown type {0}', $array));
    // A copy, which aligns the array and lets the rest of the body go.
    return new ARRAY_TYPES[$array](
      new Uint8Array(body.subarray(arraysAt + start, arraysAt + start + bytes)).buffer,
    );
  });
}
