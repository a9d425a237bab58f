import type { CorpusSource, ReadOptions } from '../corpus/source';
import { readsUniversal } from '../corpus/tag-layers';
import { readTreebank, treebankIn, type Treebank } from './treebank';

/** Notes, as files are admitted, which have both layers of tags, and then reads a sample of those. */
export class TreebankSurvey {
  private readonly paths: string[] = [];
  private readonly piped: Treebank[] = [];

  admit(source: CorpusSource): void {
    if (!source.format.holdsColumns) return;
    const start = treebankIn(source.sample(), readsUniversal(source.format));
    // A pipe cannot be read twice.
    if (source.size === undefined) this.piped.push(start);
    else if (start.length > 0) this.paths.push(source.name);
  }

  async read(options?: ReadOptions): Promise<Treebank> {
    return [...this.piped.flat(), ...(await readTreebank(this.paths, options))];
  }
}
