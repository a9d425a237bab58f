import { t } from '@vscode/l10n';
import type { BulkChange, QueryErrorDetails, SearchSummary } from '../../../server/src/lsp/messages';
import type { Applied, Call } from '../../src/query/protocol';

export type Tab = 'hits' | 'frequencies' | 'change';

export interface Results extends SearchSummary {
  readonly id: string;
}

export interface Preview {
  readonly changeable: ReadonlySet<number>;
  readonly ticked: ReadonlySet<number>;
}

export interface Progress {
  readonly stage: string;
  readonly fraction?: number;
}

/** The fields of the form for a change. Each kind uses some of them. */
export type Draft = { readonly kind: BulkChange['kind'] } & Record<
  'tag' | 'lemma' | 'attribute' | 'value',
  string
>;

export interface State {
  readonly pattern: string;
  /** The files to search. Empty for the whole workspace. */
  readonly files: readonly string[];
  readonly tab: Tab;
  readonly by: string;
  readonly draft: Draft;
  readonly showsHelp: boolean;
  readonly busy?: Progress & { readonly canCancel: boolean };
  readonly problem?: string;
  readonly syntaxError?: QueryErrorDetails;
  readonly results?: Results;
  readonly preview?: Preview;
  readonly applied?: Applied & { readonly isSaved?: boolean };
}

function changeIn({ kind, tag, lemma, attribute, value }: Draft): BulkChange {
  if (kind === 'reading') return { kind, tag, lemma };
  return kind === 'lemma' ? { kind, lemma } : { kind, attribute, value };
}

/** Thrown into a task that a later one has replaced. */
const SUPERSEDED = new Error();

/** The state of the page, and all that the user can do there. */
export class Search {
  state: State = {
    pattern: '',
    files: [],
    tab: 'hits',
    by: 'form',
    draft: { kind: 'reading', tag: '', lemma: '', attribute: 'class', value: '' },
    showsHelp: false,
  };
  private tasks = 0;

  constructor(
    readonly call: Call,
    private readonly draw: () => void,
  ) {}

  update(changed: Partial<State>): void {
    this.state = { ...this.state, ...changed };
    this.draw();
  }

  noteProgress({ stage, fraction }: Partial<Progress>): void {
    const { busy } = this.state;
    if (busy) this.update({ busy: { ...busy, stage: stage || busy.stage, fraction } });
  }

  /** Errors are ignored during a search, since they may come from rows of the previous one. */
  readonly showError = (error: Error): void => {
    if (!this.state.busy) this.update({ problem: error.message });
  };

  cancel(): void {
    if (this.state.busy?.canCancel) void this.call('cancel', null);
  }

  async run(): Promise<void> {
    await this.perform(t('Searching'), async (call) => void (await this.find(call)));
  }

  async chooseFiles(all: boolean): Promise<void> {
    const files = await this.call('chooseFiles', { all }).catch(this.showError);
    if (!files || files.join() === this.state.files.join()) return;
    this.update({ files });
    if (this.state.results) await this.run();
  }

  open(hit: number): void {
    const { results } = this.state;
    if (results) this.call('open', { id: results.id, hit }).catch(this.showError);
  }

  async export(): Promise<void> {
    const { results, tab, by } = this.state;
    if (!results) return;
    await this.perform(t('Export CSV'), (call) =>
      call('export', { id: results.id, by: tab === 'frequencies' ? by : undefined }),
    );
  }

  /** Edits the form for a change, which makes its preview out of date. */
  editDraft(changed: Partial<Draft>): void {
    this.update({ draft: { ...this.state.draft, ...changed }, preview: undefined });
  }

  /** Searches anew first, since the files may have changed. */
  async preview(): Promise<void> {
    const { draft } = this.state;
    await this.perform(t('Searching'), async (call) => {
      this.update({ applied: undefined });
      const id = await this.find(call);
      if (id === undefined) return;
      const changeable = new Set((await call('preview', { id, change: changeIn(draft) })).changeable);
      if (draft === this.state.draft) this.update({ preview: { changeable, ticked: changeable } });
    });
  }

  toggle(hit: number): void {
    const { preview } = this.state;
    if (!preview?.changeable.has(hit)) return;
    const ticked = new Set(preview.ticked);
    if (!ticked.delete(hit)) ticked.add(hit);
    this.update({ preview: { ...preview, ticked } });
  }

  tickAll(ticks: boolean): void {
    const { preview } = this.state;
    if (preview) this.update({ preview: { ...preview, ticked: ticks ? preview.changeable : new Set() } });
  }

  async apply(): Promise<void> {
    const { results, preview } = this.state;
    if (!results || !preview) return;
    const change = async (call: Call): Promise<void> => {
      this.update({ applied: await call('apply', { id: results.id, hits: [...preview.ticked] }) });
      await this.find(call);
    };
    await this.perform(t('Changing'), change, false);
  }

  async undo(): Promise<void> {
    const undo = async (call: Call): Promise<void> => {
      if (await call('undo', null)) this.update({ applied: undefined });
      await this.find(call);
    };
    await this.perform(t('Changing'), undo, false);
  }

  async save(): Promise<void> {
    const save = async (call: Call): Promise<void> => {
      await call('save', null);
      this.update({ applied: this.state.applied && { ...this.state.applied, isSaved: true } });
    };
    await this.perform(t('Saving'), save, false);
  }

  private async find(call: Call): Promise<string | undefined> {
    const id = `${Date.now()}-${this.tasks}`;
    this.update({ preview: undefined, busy: { stage: t('Searching'), canCancel: true } });
    const answer = await call('search', { id, pattern: this.state.pattern }).catch((error: unknown) => {
      if (error !== SUPERSEDED) this.update({ results: undefined });
      throw error;
    });
    if ('fault' in answer) return void this.update({ syntaxError: answer.fault, results: undefined });
    const known = ['form', 'lemma', 'tag', ...answer.attributes.map(({ name }) => name)];
    this.update({ results: { ...answer, id }, by: known.includes(this.state.by) ? this.state.by : 'form' });
    return id;
  }

  /** A task replaces the one that is running, unless that must run to its end. */
  private async perform(stage: string, task: (call: Call) => Promise<void>, canCancel = true): Promise<void> {
    if (this.state.busy && !(this.state.busy.canCancel && canCancel)) return;
    const own = ++this.tasks;
    const call: Call = (name, params) =>
      this.call(name, params).finally(() => {
        if (own !== this.tasks) throw SUPERSEDED;
      });
    this.update({ busy: { stage, canCancel }, problem: undefined, syntaxError: undefined });
    try {
      await task(call);
    } catch (error) {
      if (error !== SUPERSEDED) this.update({ problem: (error as Error).message });
    }
    if (own === this.tasks) this.update({ busy: undefined });
  }
}
