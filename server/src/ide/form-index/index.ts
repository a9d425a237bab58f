import { basename } from 'node:path';
import { InputError } from '../../base/errors';
import { FileCache } from '../../base/file-stamp';
import { tokensOf, type Block } from '../../corpus/block';
import { listCorpusFiles } from '../../corpus/corpus-files';
import { openCorpus, positionIn, type PlacedBlock } from '../../corpus/source';
import { inLayer, readsUniversal } from '../../corpus/tag-layers';
import { formKey } from '../../corpus/token';
import { inSlices } from '../../tasks/time-slicer';
import { areAlike, kindOfFile, type CorpusKind } from '../../workspace/corpus-kind';
import type { Precedents } from '../annotator/views';
import type { DocumentAnalysis } from '../document-analysis';
import { allBlocks, type BlockPlace, type TokenPlace } from '../places';
import { decidedForms, inContext } from './occurrences';
import { Usages } from './usages';

/** The disk is looked at again only when asked, and for a small share of the time at most. */
const FRESH_MS = 3000;
const REST_PER_LISTING = 30;

export interface OpenDocument {
  readonly uri: string;
  /** Or the name of a document that is not on disk. */
  readonly path: string;
  readonly analysis: DocumentAnalysis;
  readonly kind: CorpusKind;
}

export interface IndexHost {
  folders(): readonly string[];
  /** These stand in for their files. */
  openDocuments(): readonly OpenDocument[];
  uriOf(path: string): string;
  /** Resolves when background work may have a moment. */
  idle(): Promise<void>;
  /** Runs work that nothing waits for. */
  detach(work: () => Promise<void>): void;
}

interface IndexedFile {
  readonly kind: CorpusKind;
  /** The forms in the file's own layer of tags, and in the universal one. Each is read when first needed. */
  readonly layers: Map<boolean, ReadonlyMap<string, Usages>>;
}

/** How each form is tagged in texts of its kind: in the workspace's corpus files, and in the open documents as they are now. */
export class FormIndex {
  private readonly files = new FileCache<IndexedFile | undefined>();
  private readonly byBlock = new WeakMap<Block, ReadonlyMap<string, readonly number[]>>();
  private readonly life = new AbortController();
  private scanning = false;
  private freshUntil = 0;
  /** The folders and the open documents at the last scan. */
  private scannedFor = '';

  constructor(private readonly host: IndexHost) {}

  /** Tells what is known so far, leaving out the token itself, and catches up with the disk in the background. */
  async precedents(own: TokenPlace, asking: OpenDocument, signal: AbortSignal): Promise<Precedents> {
    const open = this.host.openDocuments();
    const isUniversal = readsUniversal(asking.analysis.format);
    this.catchUp(open);
    const key = formKey(own.token.form);
    const usages = new Usages();
    for (const document of open) {
      const isAlike =
        readsUniversal(document.analysis.format) === isUniversal && areAlike(asking.kind, document.kind);
      if (isAlike) await this.countOpen(document, own, usages, signal);
    }
    for (const [path, file] of this.files) {
      const inFile = file?.layers.get(isUniversal)?.get(key);
      if (!file || !inFile || open.some((document) => document.path === path)) continue;
      if (areAlike(asking.kind, file.kind)) usages.include(inFile);
    }
    return { usages: usages.commonestFirst(), complete: !this.scanning };
  }

  dispose(): void {
    this.life.abort();
  }

  private countOpen(
    document: OpenDocument,
    own: TokenPlace,
    usages: Usages,
    signal: AbortSignal,
  ): Promise<void> {
    const { uri, path, analysis } = document;
    const { lines } = analysis;
    const key = formKey(own.token.form);
    const count = ({ block, base }: BlockPlace): void => {
      if (!this.byBlock.has(block)) this.byBlock.set(block, decidedForms(block));
      for (const index of this.byBlock.get(block)?.get(key) ?? []) {
        const token = tokensOf(block)[index];
        if (token === own.token || lines !== analysis.lines) continue;
        usages.add(token.readings, () => {
          const { line } = lines.positionAt(base + token.formSpan.start);
          return { uri, file: basename(path), line, ...inContext(block, index) };
        });
      }
    };
    return inSlices(allBlocks(analysis.corpus), signal, count, () => this.host.idle());
  }

  private catchUp(open: readonly OpenDocument[]): void {
    const openPaths = open.map(({ path }) => path);
    const layers = new Set(open.map(({ analysis }) => readsUniversal(analysis.format)));
    const situation = [...this.host.folders(), ...openPaths, ...layers].join('\n');
    if (this.scanning || (situation === this.scannedFor && performance.now() < this.freshUntil)) return;
    [this.scanning, this.scannedFor] = [true, situation];
    this.host.detach(async () => {
      try {
        await this.scan(openPaths, layers);
      } catch (error) {
        if (!this.life.signal.aborted) throw error;
      } finally {
        this.scanning = false;
      }
    });
  }

  private async scan(openPaths: readonly string[], layers: ReadonlySet<boolean>): Promise<void> {
    await this.host.idle();
    const start = performance.now();
    // A folder with no corpus has nothing to tell.
    const lists = await Promise.all(
      this.host.folders().map((folder) => listCorpusFiles([folder]).catch(() => [])),
    );
    const listingMs = performance.now() - start;
    const paths = new Set(lists.flat());
    this.files.keepOnly(paths);
    for (const path of paths) {
      if (openPaths.includes(path)) continue;
      const file = await this.files.get(path, async () => {
        const kind = await kindOfFile(path);
        return kind && { kind, layers: new Map() };
      });
      for (const isUniversal of layers) {
        if (!file || file.layers.has(isUniversal) || (isUniversal && !file.kind.layers.universal)) continue;
        file.layers.set(isUniversal, await this.read(path, isUniversal));
      }
    }
    this.freshUntil = performance.now() + Math.max(FRESH_MS, REST_PER_LISTING * listingMs);
  }

  /** A damaged file counts up to the damage. */
  private async read(path: string, isUniversal: boolean): Promise<Map<string, Usages>> {
    const forms = new Map<string, Usages>();
    const [uri, file] = [this.host.uriOf(path), basename(path)];
    const count = (placed: PlacedBlock): void => {
      for (const [key, indices] of decidedForms(placed.block)) {
        const usages = forms.get(key) ?? new Usages();
        forms.set(key, usages);
        for (const index of indices) {
          const { readings, formSpan } = tokensOf(placed.block)[index];
          usages.add(readings, () => {
            const line = positionIn(placed, formSpan.start).line - 1;
            return { uri, file, line, ...inContext(placed.block, index) };
          });
        }
      }
    };
    try {
      const source = await openCorpus(path);
      for await (const batch of source.reinterpret(inLayer(source.format, isUniversal)).blocks()) {
        await inSlices(batch, this.life.signal, count, () => this.host.idle());
        await this.host.idle();
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return forms;
  }
}
