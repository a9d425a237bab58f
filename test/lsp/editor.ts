import { EventEmitter, on } from 'node:events';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type CodeAction,
  type Hover,
  type InitializeParams,
  type InitializeResult,
  type MarkupContent,
  type Position,
  type PublishDiagnosticsParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { withDeadline } from '../../scripts/support/deadline';
import type { Notifications } from '../../server/src/lsp/messages';

interface Received extends Notifications {
  'textDocument/publishDiagnostics': PublishDiagnosticsParams;
  'window/showMessage': { type: number; message: string };
  'window/logMessage': { type: number; message: string };
}

/** The editor's end of a connection, with one document. */
export class Editor {
  readonly connection;
  /** The methods of all notifications so far. */
  readonly received = new Set<string>();
  document = TextDocument.create('', '', 0, '');
  private readonly events = new EventEmitter();

  constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    this.connection = createMessageConnection(
      new StreamMessageReader(input),
      new StreamMessageWriter(output),
    );
    this.connection.onNotification((method, params) => {
      this.received.add(method);
      if (method === 'window/logMessage') console.error(params);
      this.events.emit(method, params);
    });
    this.connection.onRequest('workspace/applyEdit', async ({ edit }: { edit: WorkspaceEdit }) => {
      await this.apply(edit);
      return { applied: true };
    });
    const send = this.connection.sendRequest.bind(this.connection);
    this.connection.sendRequest = (method: string, ...args: unknown[]) =>
      withDeadline(`the answer to ${method}`, send(method, ...args));
    this.connection.listen();
  }

  async initialize(params: Partial<InitializeParams> = {}) {
    const defaults = { processId: null, rootUri: null, capabilities: {} };
    const result = await this.connection.sendRequest<InitializeResult>('initialize', {
      ...defaults,
      ...params,
    });
    await this.connection.sendNotification('initialized', {});
    return result;
  }

  /** The next such notification that passes the test. Call it before what causes the notification. */
  next<Method extends keyof Received>(
    method: Method,
    passes: (params: Received[Method]) => unknown = () => true,
  ) {
    const listen = async () => {
      for await (const [params] of on(this.events, method))
        if (passes(params)) return params as Received[Method];
      throw new Error('The connection ended.');
    };
    return withDeadline(`${method} that passes ${passes}`, listen());
  }

  open(text: string, uri = 'file:///corpus/a.txt', languageId = 'plaintext') {
    this.document = TextDocument.create(uri, languageId, 1, text);
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version: 1, text },
    });
  }

  edit(edits: readonly TextEdit[]) {
    const { uri, version } = this.document;
    const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
    TextDocument.update(this.document, contentChanges, version + 1);
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: version + 1 },
      contentChanges,
    });
  }

  apply({ changes, documentChanges }: WorkspaceEdit) {
    const versioned = documentChanges?.[0] as { edits: TextEdit[] } | undefined;
    return this.edit(versioned?.edits ?? changes![this.document.uri]);
  }

  positionOf(piece: string) {
    return this.document.positionAt(this.document.getText().indexOf(piece));
  }

  /** A request about the document. */
  ask<Result>(method: string, params: object = {}) {
    return this.connection.sendRequest<Result>(method, {
      textDocument: { uri: this.document.uri },
      ...params,
    });
  }

  async hover(position: Position) {
    const hover = await this.ask<Hover | null>('textDocument/hover', { position });
    return (hover?.contents as MarkupContent | undefined)?.value;
  }

  actions(position: Position, only?: string[]) {
    const range = { start: position, end: position };
    return this.ask<CodeAction[]>('textDocument/codeAction', { range, context: { diagnostics: [], only } });
  }
}
