import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError, messageOf } from '../base/errors';
import { findMarkup, markupPattern } from './formats/xml/search';
import { Frame } from './frame';
import { PartFiles } from './part-files';
import { positionAfter } from './position';
import {
  openCorpus,
  placeName,
  positionIn,
  STANDARD_INPUT,
  type CorpusSource,
  type PlacedBlock,
  type ReadOptions,
} from './source';

/** Half of where VS Code stops highlighting, since a part grows as readings are added. */
export const PART_LIMITS = { maxBytes: 10_000_000, maxLines: 150_000 } as const;

const RELATION = markupPattern('rel[\\s>]');

export interface SplitOptions {
  readonly maxBytes?: number;
  readonly maxLines?: number;
  /** Cuts a CCL document even if it has relations, which then stay in its last part. */
  readonly breakRelations?: boolean;
  readonly signal?: AbortSignal;
  /** Takes the share done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Takes what the user should know about the parts. */
  readonly onNotice?: (message: string) => void;
  readonly read?: ReadOptions;
}

interface Piece {
  readonly bytes: Buffer;
  readonly lines: number;
}

class Splitter {
  private readonly frame = new Frame();
  private readonly notices = new Set<string>();
  private part = { chunks: [] as Buffer[], bytes: 0, lines: 1, sentences: 0 };
  private isDocumentCut = false;

  constructor(
    private readonly source: CorpusSource,
    private readonly files: PartFiles,
    private readonly options: SplitOptions,
  ) {}

  async run(): Promise<string[]> {
    const { source, options } = this;
    this.append({ bytes: source.mark, lines: 0 });
    for await (const batch of source.blocks()) {
      options.signal?.throwIfAborted();
      for (const placed of batch) await this.take(placed);
      if (source.size) options.onProgress?.(source.bytesRead / source.size);
    }
    await this.finishPart('');
    options.signal?.throwIfAborted();
    const paths = this.files.publish();
    for (const notice of this.notices) options.onNotice?.(notice);
    return paths;
  }

  private async take(placed: PlacedBlock): Promise<void> {
    const { frame } = this;
    const { block } = placed;
    const cut = frame.leave(block);
    if (block.nesting) this.checkRelations(placed);
    if (block.problems.some(({ severity }) => severity === 'error')) {
      this.notices.add(t('{0} has syntax errors, which the parts have too.', this.source.name));
    }
    this.append(this.piece(block.text.slice(0, cut)));

    const rest = block.text.slice(cut);
    // Documents that were joined into one file are valid XML only apart.
    const startsDocument = cut > 0 && frame.isEmpty;
    const { opening, closing } = frame;
    frame.enter(block, cut);
    let piece = this.piece(rest);
    if (block.sentence && this.part.sentences > 0 && (startsDocument || !this.fits(piece))) {
      await this.finishPart(startsDocument ? (/^\r?\n/.exec(rest)?.[0] ?? '') : closing);
      this.isDocumentCut = !startsDocument;
      this.append({ bytes: this.source.mark, lines: 0 });
      piece = this.piece(startsDocument ? rest.trimStart() : opening + rest);
    }
    this.append(piece);
    if (block.sentence) this.part.sentences++;
  }

  private checkRelations(placed: PlacedBlock): void {
    const relation = this.isDocumentCut && findMarkup(placed.block.text, 0, RELATION);
    if (!relation) return;
    if (this.options.breakRelations) {
      this.notices.add(
        t('Relations stay in the last part of their document, and may name sentences of other parts.'),
      );
      return;
    }
    throw new InputError(
      t(
        '{0}: Splitting would part these relations from their sentences. To split all the same, run disamb split with --break-relations.',
        placeName(this.source.name, positionIn(placed, relation.index)),
      ),
    );
  }

  private piece(text: string): Piece {
    return { bytes: this.source.encode(text), lines: positionAfter({ line: 0, column: 1 }, text).line };
  }

  /** Whether the part can take this piece and still be closed. */
  private fits(piece: Piece): boolean {
    const closing = this.piece(this.frame.closing);
    return this.isWithinLimits(piece.bytes.length + closing.bytes.length, piece.lines + closing.lines);
  }

  private isWithinLimits(moreBytes = 0, moreLines = 0): boolean {
    const { maxBytes = PART_LIMITS.maxBytes, maxLines = PART_LIMITS.maxLines } = this.options;
    return this.part.bytes + moreBytes <= maxBytes && this.part.lines + moreLines <= maxLines;
  }

  private append({ bytes, lines }: Piece): void {
    this.part.chunks.push(bytes);
    this.part.bytes += bytes.length;
    this.part.lines += lines;
  }

  private async finishPart(closing: string): Promise<void> {
    this.append(this.piece(closing));
    if (!this.isWithinLimits()) {
      this.notices.add(
        t('A part is over the limit, since a sentence and the markup around it are never cut.'),
      );
    }
    await this.files.add(Buffer.concat(this.part.chunks));
    this.part = { chunks: [], bytes: 0, lines: 1, sentences: 0 };
  }
}

/** Cuts a corpus file between sentences into valid files in its format and encoding. Gives their paths, in order. */
export async function splitCorpus(
  path: string,
  folder: string,
  options: SplitOptions = {},
): Promise<string[]> {
  const source = await openCorpus(path, options.read);
  const unzipped = path.replace(/\.gz$/i, '');
  const { name, ext } =
    path === STANDARD_INPUT ? { name: 'part', ext: source.format.extension } : parse(unzipped);
  let files: PartFiles | undefined;
  // At once, since a process that is interrupted does not live to see the promise settle.
  const discard = (): void => files?.discardDrafts();
  options.signal?.addEventListener('abort', discard);
  try {
    if (source.notice) options.onNotice?.(source.notice);
    files = new PartFiles(folder, name, ext);
    const paths = await new Splitter(source, files, options).run();
    const relations = unzipped.replace(/(?:\.xml)?$/, '.rel.xml');
    if (paths.length > 1 && existsSync(relations)) {
      options.onNotice?.(
        t('{0} is not split. Its relations name sentences that are now in several files.', relations),
      );
    }
    return paths;
  } catch (error) {
    options.signal?.throwIfAborted();
    const isSystemError = error instanceof Error && 'syscall' in error;
    throw isSystemError ? new InputError(t('Cannot write to {0}: {1}.', folder, messageOf(error))) : error;
  } finally {
    options.signal?.removeEventListener('abort', discard);
    discard();
    source.close();
  }
}
