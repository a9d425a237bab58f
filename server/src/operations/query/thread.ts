import { t } from '@vscode/l10n';
import { CorpusDocument } from '../../corpus/document';
import { defaultColumns } from '../../corpus/formats/vertical/layout';
import { Reporter } from '../../tasks/reporter';
import { defineTask } from '../../tasks/task';
import { WorkerThread } from '../../tasks/thread';
import { SearchService } from './search-service';
import { editorText, type Editors } from './texts';

type Method = keyof SearchService;

export interface OpenText {
  readonly path: string;
  readonly corpus: CorpusDocument;
  /** Set if the editor seems to have decoded the file wrongly. */
  readonly warning?: string;
}

interface EditorChanges {
  /** By path, the text of every open corpus; null where it is as it was last sent. */
  readonly texts: ReadonlyMap<string, string | null>;
  readonly misdecoded: Editors['misdecoded'];
}

interface Call {
  readonly method: Method;
  readonly params: unknown;
  readonly changes?: EditorChanges;
}

function updated(editors: Editors, { texts, misdecoded }: EditorChanges): Editors {
  const current = [...texts].flatMap(([path, text]) => {
    const editor = text === null ? editors.texts.get(path) : editorText(text);
    return editor ? [[path, editor] as const] : [];
  });
  return { texts: new Map(current), misdecoded };
}

const search = defineTask('search', () => {
  const service = new SearchService();
  let editors: Editors = { texts: new Map(), misdecoded: new Map() };
  return ({ method, params, changes }: Call, reporter): unknown => {
    // Even a cancelled call brings changes that later calls build on.
    if (changes) editors = updated(editors, changes);
    reporter.signal?.throwIfAborted();
    return service[method](params as never, { editors, reporter });
  };
});

/** Runs a `SearchService` on a thread of its own, which starts at the first call and keeps the index. */
export class SearchThread {
  private thread: WorkerThread<Call, unknown> | undefined;
  private columns: string | undefined;
  /** By path, the blocks whose text the thread has. An edit makes a new array of them. */
  private sent = new Map<string, WeakRef<CorpusDocument['blocks']>>();

  async call<Name extends Method>(
    method: Name,
    params: Parameters<SearchService[Name]>[0],
    reporter?: Reporter,
    open?: readonly OpenText[],
  ): Promise<Awaited<ReturnType<SearchService[Name]>>> {
    reporter?.signal?.throwIfAborted();
    // A thread reads vertical files by the setting that it was started with.
    if (method === 'search' && this.columns !== defaultColumns()) await this.thread?.stop();
    if (!this.thread || this.thread.isStopped) {
      this.columns = defaultColumns();
      const outOfMemory = t('The files do not fit in memory. Search fewer, or use disamb query.');
      this.thread = new WorkerThread(search, undefined, { outOfMemory });
      this.sent.clear();
    }
    return (await this.thread.run(
      { method, params, changes: open && this.changesIn(open) },
      reporter,
    )) as never;
  }

  /** Frees the index. A later call starts afresh. */
  stop(): void {
    void this.thread?.stop();
  }

  private changesIn(open: readonly OpenText[]): EditorChanges {
    const decoded = open.filter(({ warning }) => warning === undefined);
    const texts = new Map(
      decoded.map(({ path, corpus }) => [
        path,
        this.sent.get(path)?.deref() === corpus.blocks ? null : corpus.textOf(),
      ]),
    );
    this.sent = new Map(decoded.map(({ path, corpus }) => [path, new WeakRef(corpus.blocks)]));
    const misdecoded = open.flatMap(({ path, warning }) => (warning ? [[path, warning] as const] : []));
    return { texts, misdecoded: new Map(misdecoded) };
  }
}
