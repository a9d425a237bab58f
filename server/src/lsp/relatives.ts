import { FileCache } from '../base/file-stamp';
import { readTreebank } from '../columns/treebank';
import { listCorpusFiles } from '../corpus/corpus-files';
import { areAlike, kindOfFile, type CorpusKind } from '../workspace/corpus-kind';
import type { Client } from './client';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';

/** A sample of the columns is full long before this many files. */
const TREEBANK_FILES = 30;

export interface Relative {
  readonly path: string;
  readonly kind: CorpusKind;
}

/** Finds the workspace's other files of a document's kind, and shows each open treebank how they fill their columns. */
export class Relatives {
  private readonly kinds = new FileCache<CorpusKind | undefined>();

  constructor(
    client: Client,
    private readonly documents: Documents,
  ) {
    documents.onOpen((corpus) => {
      if (corpus.analysis.format.holdsColumns) client.detach(() => this.showTreebank(corpus));
    });
  }

  /** An open file is judged as it is now. */
  async *of(corpus: OpenCorpus): AsyncIterable<Relative> {
    const { folder } = corpus.project;
    // A folder with no corpus has nothing to tell.
    const paths = folder === undefined ? [] : await listCorpusFiles([folder]).catch(() => []);
    for (const path of paths) {
      if (path === corpus.path) continue;
      await corpus.idle();
      const open = this.documents.all().find((other) => other.path === path);
      const kind = open?.model.kind ?? (await this.kinds.get(path, () => kindOfFile(path)));
      if (kind && areAlike(corpus.model.kind, kind)) yield { path, kind };
    }
  }

  private async showTreebank(corpus: OpenCorpus): Promise<void> {
    const isOpen = (): boolean => this.documents.all().includes(corpus);
    await corpus.model.ready;
    const paths: string[] = [];
    for await (const { path, kind } of this.of(corpus)) {
      if (kind.layers.both?.words) paths.push(path);
      if (paths.length >= TREEBANK_FILES || !isOpen()) break;
    }
    if (paths.length === 0 || !isOpen()) return;
    corpus.analysis.useTreebank(await readTreebank(paths));
    if (isOpen()) corpus.recheck();
  }
}
