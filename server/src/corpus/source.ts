import { t } from '@vscode/l10n';
import { LONGEST_PARTIAL_CHARACTER } from '../base/encoding';
import { InputError } from '../base/errors';
import { unreadable } from '../base/unreadable';
import { placeName } from '../base/wording';
import type { Block } from './block';
import { BlockStream } from './block-stream';
import { openBytes, STANDARD_INPUT, type ByteSource } from './byte-source';
import type { Format } from './format';
import { detectFormat, formatNamed } from './formats';
import { rootName } from './formats/xml/root';
import { identify, whyNoCorpus, type Identity, type ReadOptions } from './identify';
import { blockTooLong } from './limits';
import { positionIn, type PlacedBlock } from './position';
import { otherThanProse } from './prose';

export { STANDARD_INPUT } from './byte-source';
export type { ReadOptions } from './identify';
export { positionIn, type PlacedBlock, type Position } from './position';

export const SAMPLE_LENGTH = 64 * 1024;

/** A corpus file on its way in. It is read once; one that is not read at all must be closed. */
export class CorpusSource {
  private sampled: readonly Block[] | undefined;

  constructor(
    /** For messages. */
    readonly name: string,
    private readAs: Format,
    private readonly bytes: ByteSource,
    private readonly identity: Identity,
  ) {}

  get format(): Format {
    return this.readAs;
  }

  /** Reads the file in the `alternative` of its format, or back in the first. Call it before `blocks`. */
  reinterpret(format: Format): this {
    if (format !== this.readAs) this.sampled = undefined;
    this.readAs = format;
    return this;
  }

  /** In bytes, as the file is stored. Undefined for a pipe. */
  get size(): number | undefined {
    return this.bytes.size;
  }

  /** How far reading has come, on the scale of `size`. */
  get bytesRead(): number {
    return this.bytes.bytesRead();
  }

  get gzipped(): boolean {
    return this.bytes.gzipped;
  }

  /** What the user should know about how the file is read. */
  get notice(): string | undefined {
    const { encoding, guessed } = this.identity;
    return guessed ? t('{0} is read as {1}, judging by its letters.', this.name, encoding.name) : undefined;
  }

  /** The byte-order mark that the file starts with, or no bytes. */
  get mark(): Buffer {
    return this.identity.hasMark ? this.identity.encoding.mark : Buffer.alloc(0);
  }

  /** The first blocks, without using up the source. The last may be cut short. */
  sample(): readonly Block[] {
    if (this.sampled) return this.sampled;
    const stream = new BlockStream(this.format);
    const placed = [...stream.push(this.identity.head.slice(0, SAMPLE_LENGTH)), ...stream.end()];
    return (this.sampled = placed.map(({ block }) => block));
  }

  /** Blocks from further on may say more than the first. */
  replaceSample(blocks: readonly Block[]): void {
    if (blocks.length > 0) this.sampled = blocks;
  }

  /** The whole file, in batches. The blocks' problems include those that span blocks. */
  async *blocks(): AsyncIterable<PlacedBlock[]> {
    const stream = new BlockStream(this.format);
    let skip = this.mark.length;
    let undecoded: Buffer = Buffer.alloc(0);
    try {
      for await (const chunk of this.chunks()) {
        const bytes = undecoded.length > 0 ? Buffer.concat([undecoded, chunk]) : chunk;
        const skipped = Math.min(skip, bytes.length);
        skip -= skipped;
        const { text, length } = this.identity.encoding.decode(bytes.subarray(skipped));
        undecoded = bytes.subarray(skipped + length);
        const batch = stream.push(text);
        if (undecoded.length > LONGEST_PARTIAL_CHARACTER) break;
        const overlong = stream.overlongBlock();
        if (overlong) throw new InputError(`${placeName(this.name, overlong)}: ${blockTooLong()}`);
        if (batch.length > 0) yield this.readable(batch);
      }
      if (undecoded.length > 0) throw this.undecodable(undecoded[0], stream);
      yield this.readable(stream.end());
    } finally {
      this.close();
    }
  }

  /** Text of this file, perhaps edited, in the file's own encoding. */
  encode(text: string): Buffer {
    const { encoding } = this.identity;
    const escape = (character: string): string => {
      if (this.format.escapeCharacter) return this.format.escapeCharacter(character);
      throw new InputError(
        t('{0} is in {1}, which has no "{2}". Save it as UTF-8.', this.name, encoding.name, character),
      );
    };
    return encoding.encode(encoding.lacking ? text.replace(encoding.lacking, escape) : text);
  }

  close(): void {
    this.bytes.close();
  }

  private async *chunks(): AsyncIterable<Buffer> {
    try {
      yield* this.bytes.chunks;
    } catch (error) {
      throw unreadable(this.name, error);
    }
  }

  private readable(batch: PlacedBlock[]): PlacedBlock[] {
    for (const placed of batch) {
      const problem = placed.block.problems.find(({ spoilsRest }) => spoilsRest);
      if (problem)
        throw new InputError(
          `${placeName(this.name, positionIn(placed, problem.start))}: ${problem.message}`,
        );
    }
    return batch;
  }

  private undecodable(byte: number, stream: BlockStream): InputError {
    const hex = byte.toString(16).toUpperCase().padStart(2, '0');
    return new InputError(
      t(
        '{0}: The byte 0x{1} is not valid {2} here. The file is damaged, or in another encoding, which --encoding can name.',
        placeName(this.name, stream.reached()),
        hex,
        this.identity.encoding.name,
      ),
    );
  }
}

/** For files that are no corpus to edit or to list, but that a pattern such as `*.xml` brings along. */
function formatWithoutSentences(head: string): Format | undefined {
  if (rootName(head) === 'relations') return formatNamed('ccl');
  if (rootName(head) === 'teiCorpus' && /<body>\s*<\/body>/.test(head)) return formatNamed('tei');
  // Of all the formats, only CoNLL-U says that an empty file is valid.
  return head.trim() === '' ? formatNamed('conllu') : undefined;
}

function isCorpusWithCr(head: string): boolean {
  return !head.includes('\n') && detectFormat(head.replaceAll('\r', '\n')) !== undefined;
}

/**
 * Opens a file, or standard input for `-`. This is the one place where bytes become corpus text.
 * `content` is the file's bytes, if they have been read already.
 */
export async function openCorpus(
  path: string,
  options: ReadOptions = {},
  content?: Buffer,
): Promise<CorpusSource> {
  const name = path === STANDARD_INPUT ? '<stdin>' : path;
  let bytes: ByteSource | undefined;
  try {
    const unsaved = options.unsaved?.get(path);
    bytes = await openBytes(
      options.snapshots?.get(path) ?? path,
      unsaved === undefined ? content : Buffer.from(unsaved),
    );
    // The editor has decoded the text, whatever encoding it declares.
    const identity = await identify(
      bytes,
      unsaved === undefined ? options : { ...options, encoding: 'utf-8' },
    );
    const isText =
      options.orText &&
      !rootName(identity.head) &&
      !identity.head.includes('\0') &&
      !isCorpusWithCr(identity.head) &&
      otherThanProse(identity.head) === undefined;
    const format = identity.format ?? (isText ? formatNamed('text') : formatWithoutSentences(identity.head));
    if (!format) throw new InputError(`${name} ${whyNoCorpus(identity.head)}.`);
    return new CorpusSource(name, format, bytes, identity);
  } catch (error) {
    bytes?.close();
    throw unreadable(name, error);
  }
}
