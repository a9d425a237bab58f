import { PassThrough } from 'node:stream';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  ErrorCodes,
  LSPErrorCodes,
  StreamMessageReader,
  StreamMessageWriter,
  type InitializeParams,
  type ResponseError,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { TextChange } from '../../client/src/annotator/change-log';
import type { Calls } from '../../client/src/annotator/protocol';
import { RefusedError, Session } from '../../client/src/annotator/session';
import { answer, caller } from '../../client/src/webview/channel';
import { Controller, type SavedState } from '../../client/webview/annotator/controller';
import type { State } from '../../client/webview/annotator/state';
import { withDeadline } from '../../scripts/support/deadline';
import type { ProjectHost } from '../../server/src/lsp/project';
import { serve } from '../../server/src/lsp/server';
import { Editor } from './editor';

export interface FakeOptions {
  load: ProjectHost['loadModel'];
  uri?: string;
  params?: Partial<InitializeParams>;
  /** Awaited at every hop of every message. */
  lag?: () => Promise<unknown>;
}

/** A key's name, with `Shift+` or `Ctrl+` before it. */
function pressOf(name: string) {
  const [, modifier, key] = /^(?:(Shift|Ctrl)\+)?(.+)$/.exec(name)!;
  return { key, shiftKey: modifier === 'Shift', ctrlKey: modifier === 'Ctrl' };
}

/** Stands in for VS Code: one document with its undo history, the real server, and real annotation editors. */
export class FakeVsCode {
  /** The text at the last save. */
  saved: string | undefined;
  /** The order of work that was chosen last. */
  order: SavedState['order'] = 'undecided';
  private readonly document: TextDocument;
  private readonly history = { undo: [] as string[], redo: [] as string[] };
  private readonly pages: { session: Session; controller: Controller }[] = [];
  private server: ReturnType<FakeVsCode['startServer']>;
  // The server's timers do not keep a process alive.
  private readonly alive = setInterval(() => {}, 60_000);

  constructor(
    text: string,
    private readonly options: FakeOptions,
  ) {
    this.document = TextDocument.create(options.uri ?? 'file:///corpus/a.txt', 'plaintext', 1, text);
    this.server = this.startServer();
  }

  get text() {
    return this.document.getText();
  }

  /** A request that the extension would make. */
  async request<Result>(method: string, params: object) {
    await this.server.ready;
    return this.server.editor.connection.sendRequest<Result>(method, params);
  }

  /** Opens an annotation editor. */
  open(savedState: SavedState = { order: this.order }, show: (state: State) => void = () => {}) {
    const lag = this.options.lag ?? (() => Promise.resolve());
    const session = new Session({
      uri: this.document.uri,
      version: () => this.document.version,
      request: async (method, params) => {
        await lag();
        const { editor, ready } = this.server;
        await ready;
        const result = await editor.connection.sendRequest(method, params).catch((error: ResponseError) => {
          throw error.code === LSPErrorCodes.RequestFailed || error.code === ErrorCodes.InternalError
            ? new RefusedError(error.message)
            : error;
        });
        await lag();
        return result as never;
      },
      apply: async (edits) => {
        const { version } = this.document;
        await lag();
        if (version !== this.document.version) return false;
        const changes = edits.toReversed().map(({ range, newText }) => {
          const [start, end] = [this.document.offsetAt(range.start), this.document.offsetAt(range.end)];
          return { rangeOffset: start, rangeLength: end - start, text: newText };
        });
        this.edit(changes);
        return true;
      },
      run: async (command) => {
        await lag();
        if (command === 'save') this.saved = this.text;
        else this.undoOrRedo(command);
      },
      keepOrder: (order) => void (this.order = order),
      showFindingIn: async (file) => file !== URI.parse(this.document.uri).fsPath,
      audit: async () => {},
      openSource: async () => {},
      post: (event) => void lag().then(() => controller.receive(event)),
    });
    const { call, receive } = caller<Calls>(async (request) => {
      await lag();
      const answered = await answer(session.handlers, request);
      await lag();
      receive(answered);
    });
    const controller: Controller = new Controller(call, show, savedState);
    this.pages.push({ session, controller });
    return {
      controller,
      session,
      /** Presses the keys all at once, and waits for the outcome. */
      async type(...keys: string[]) {
        for (const key of keys) controller.press(pressOf(key));
        await withDeadline(`the keys ${keys.join(' ')}`, controller.settled());
        return controller.state;
      },
    };
  }

  /** An edit in a text editor. */
  replace(old: string, text: string) {
    this.edit([{ rangeOffset: this.text.indexOf(old), rangeLength: old.length, text }]);
  }

  /** The server ends without a word, and a new one starts. */
  crash() {
    this.server.editor.connection.dispose();
    this.server = this.startServer();
  }

  async close() {
    for (const { session, controller } of this.pages) {
      session.dispose();
      await withDeadline('the last keys', controller.settled());
      controller.dispose();
    }
    await this.server.editor.connection.sendRequest('shutdown');
    this.server.editor.connection.dispose();
    clearInterval(this.alive);
  }

  private startServer() {
    const [up, down] = [new PassThrough(), new PassThrough()];
    serve(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), this.options.load);
    const editor = new Editor(down, up);
    editor.connection.onNotification('disamb/status', (status) => {
      for (const { session } of this.pages) session.noteStatus(status);
    });
    editor.connection.onRequest('window/showMessageRequest', () => null);
    const server = { editor, isOpen: false, ready: Promise.resolve() };
    server.ready = editor.initialize(this.options.params).then(() => {
      const { uri, languageId, version } = this.document;
      server.isOpen = true;
      const textDocument = { uri, languageId, version, text: this.text };
      return editor.connection.sendNotification('textDocument/didOpen', { textDocument });
    });
    server.ready.catch(() => {});
    return server;
  }

  private edit(changes: readonly TextChange[]) {
    this.history.undo.push(this.text);
    this.history.undo.splice(0, this.history.undo.length - 100);
    this.history.redo = [];
    this.change(changes);
  }

  /** As one change, from the first character that differs to the last. */
  private undoOrRedo(way: 'undo' | 'redo') {
    const [now, then] = [this.text, this.history[way].pop()];
    if (then === undefined) return;
    this.history[way === 'undo' ? 'redo' : 'undo'].push(now);
    const shorter = Math.min(now.length, then.length);
    let [head, tail] = [0, 0];
    while (head < shorter && now[head] === then[head]) head++;
    while (head + tail < shorter && now.at(-1 - tail) === then.at(-1 - tail)) tail++;
    this.change([
      {
        rangeOffset: head,
        rangeLength: now.length - head - tail,
        text: then.slice(head, then.length - tail),
      },
    ]);
  }

  private change(changes: readonly TextChange[]) {
    const { document } = this;
    const version = document.version + 1;
    const contentChanges = changes.map(({ rangeOffset, rangeLength, text }) => ({
      range: { start: document.positionAt(rangeOffset), end: document.positionAt(rangeOffset + rangeLength) },
      text,
    }));
    TextDocument.update(document, contentChanges, version);
    const textDocument = { uri: document.uri, version };
    if (this.server.isOpen)
      void this.server.editor.connection.sendNotification('textDocument/didChange', {
        textDocument,
        contentChanges,
      });
    for (const { session } of this.pages) session.noteChanges(version, changes);
  }
}
