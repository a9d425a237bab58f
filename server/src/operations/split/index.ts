import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { unwritable } from '../../base/unwritable';
import { placeName } from '../../base/wording';
import { hasConflict } from '../../corpus/conflicts';
import { findMarkup, markupPattern } from '../../corpus/formats/xml/search';
import { Frame } from '../../corpus/frame';
import { positionAfter } from '../../corpus/position';
import { ProblemLog } from '../../corpus/problem-log';
import { CorpusReader, surveyInputs } from '../../corpus/reader';
import { positionIn, STANDARD_INPUT, type CorpusSource, type PlacedBlock } from '../../corpus/source';
import { Reporter } from '../../tasks/reporter';
import type { CorpusOptions } from '../operation';
import { PartFiles } from './part-files';

/** Half of where VS Code stops highlighting, since a part grows as readings are added. */
const PART_LIMITS = { maxBytes: 10_000_000, maxLines: 150_000 } as const;

const RELATION = markupPattern('rel[\\s>]');

export interface SplitOptions extends CorpusOptions {
  /** The folder to write the parts to. */
  readonly output: string;
  readonly maxBytes?: number;
  readonly maxLines?: number;
  /** Cuts a CCL document even if it has relations, which then stay in its last part. */
  readonly breakRelations?: boolean;
}

interface EncodedText {
  readonly bytes: Buffer;
  readonly lines: number;
}

class Splitter {
  private readonly frame = new Frame();
  private readonly notices = new Set<string>();
  private part = { chunks: [] as Buffer[], bytes: 0, lines: 1, sentences: 0 };
  private isDocumentCut = false;
  /** The lines that declare the file's layout. Undefined before the first block. */
  private header: string | undefined;

  constructor(
    private readonly source: CorpusSource,
    private readonly files: PartFiles,
    private readonly options: SplitOptions,
  ) {}

  async run(reader: CorpusReader, reporter: Reporter): Promise<string[]> {
    this.append({ bytes: this.source.mark, lines: 0 });
    const conflicts = new ProblemLog(reporter);
    for await (const batch of reader.batchesOf(this.source)) {
      for (const placed of batch) {
        // Git knows nothing of the parts, so it will not point to a conflict in one.
        if (hasConflict(placed.block)) conflicts.take(this.source.name, placed);
        await this.take(placed);
      }
    }
    conflicts.finish();
    await this.finishPart('');
    reporter.signal?.throwIfAborted();
    const paths = this.files.publish();
    for (const notice of this.notices) reporter.note(notice);
    return paths;
  }

  private async take(placed: PlacedBlock): Promise<void> {
    const { frame } = this;
    const { block } = placed;
    this.header ??= this.headerIn(block.text);
    const cut = frame.leave(block);
    if (block.nesting) this.checkRelations(placed);
    if (block.problems.some(({ severity }) => severity === 'error')) {
      this.notices.add(t('{0} has syntax errors, which the parts have too.', this.source.name));
    }
    this.append(this.encode(block.text.slice(0, cut)));

    const rest = block.text.slice(cut);
    // Documents that were joined into one file are valid XML only apart.
    const startsDocument = cut > 0 && frame.isEmpty;
    const { opening, closing } = frame;
    frame.enter(block, cut);
    let encoded = this.encode(rest);
    if (block.sentence && this.part.sentences > 0 && (startsDocument || !this.fits(encoded))) {
      await this.finishPart(startsDocument ? (/^\r?\n/.exec(rest)?.[0] ?? '') : closing);
      this.isDocumentCut = !startsDocument;
      this.append({ bytes: this.source.mark, lines: 0 });
      encoded = this.encode(startsDocument ? rest.trimStart() : this.header + opening + rest);
    }
    this.append(encoded);
    if (block.sentence) this.part.sentences++;
  }

  private headerIn(text: string): string {
    const header = this.source.format.layouts?.headerIn?.(text);
    return header ? text.slice(header.start, header.end) : '';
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

  private encode(text: string): EncodedText {
    return { bytes: this.source.encode(text), lines: positionAfter({ line: 0, column: 1 }, text).line };
  }

  /** Whether the part can take this text and still be closed. */
  private fits(encoded: EncodedText): boolean {
    const closing = this.encode(this.frame.closing);
    return this.isWithinLimits(encoded.bytes.length + closing.bytes.length, encoded.lines + closing.lines);
  }

  private isWithinLimits(moreBytes = 0, moreLines = 0): boolean {
    const { maxBytes = PART_LIMITS.maxBytes, maxLines = PART_LIMITS.maxLines } = this.options;
    return this.part.bytes + moreBytes <= maxBytes && this.part.lines + moreLines <= maxLines;
  }

  private append({ bytes, lines }: EncodedText): void {
    this.part.chunks.push(bytes);
    this.part.bytes += bytes.length;
    this.part.lines += lines;
  }

  private async finishPart(closing: string): Promise<void> {
    this.append(this.encode(closing));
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
  [path, ...others]: readonly string[],
  options: SplitOptions,
  reporter: Reporter,
): Promise<string[]> {
  const folder = options.output;
  const inputs = await surveyInputs([path, ...others], { ...options, ignoresTags: true }, reporter);
  if (inputs.length > 1 || inputs[0].path !== path) throw new InputError(t('Name just one file to split.'));
  const source = await inputs[0].open();
  const unzipped = path.replace(/\.gz$/i, '');
  const { name, ext } =
    path === STANDARD_INPUT ? { name: 'part', ext: source.format.extension } : parse(unzipped);
  let files: PartFiles | undefined;
  try {
    files = new PartFiles(folder, name, ext);
    const paths = await new Splitter(source, files, options).run(
      new CorpusReader(inputs, reporter),
      reporter,
    );
    const relations = unzipped.replace(/(?:\.xml)?$/, '.rel.xml');
    if (paths.length > 1 && existsSync(relations)) {
      reporter.note(
        t('{0} is not split. Its relations name sentences that are now in several files.', relations),
      );
    }
    return paths;
  } catch (error) {
    reporter.signal?.throwIfAborted();
    throw unwritable(folder, error);
  } finally {
    files?.discardDrafts();
    source.close();
  }
}
