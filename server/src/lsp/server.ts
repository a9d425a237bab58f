import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { detectFormat } from '../corpus/formats';
import { LEGEND } from '../ide/semantic-tokens';
import { loadModel } from '../model/model-file';
import { serveAnnotator } from './annotator';
import { serveAudit } from './audit';
import { Client } from './client';
import { serveCompare } from './compare';
import { serveDocumentTraining } from './document-training';
import { Documents } from './documents';
import { serveFeatures } from './features';
import { APPLY_FIX, serveFixes } from './fixes';
import { formIndexOf } from './form-index';
import { serveOperations } from './operations';
import { serveOverview } from './overview';
import type { ProjectHost } from './project';
import { Projects } from './projects';
import { serveQuery } from './query';
import { serveRawText } from './raw-text';
import { Relatives } from './relatives';
import { serveTraining } from './training';

function capabilitiesFor(capabilities: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    inlayHintProvider: true,
    codeActionProvider: {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, CodeActionKind.Source],
      resolveProvider: true,
    },
    codeLensProvider: { resolveProvider: true },
    completionProvider: { triggerCharacters: [':', '.', '|', '='] },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: {
      legend: LEGEND,
      range: true,
      // An editor that can ask by the screen is not tempted to ask for every reading after each edit.
      full: !capabilities.textDocument?.semanticTokens?.requests?.range,
    },
    executeCommandProvider: { commands: [APPLY_FIX] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

export function serve(connection: Connection, load: ProjectHost['loadModel'] = loadModel): void {
  const client = new Client(connection);
  const projects: Projects = new Projects(client, load, (project) => documents.reassign(project));
  const documents = new Documents(client, projects);
  const forms = formIndexOf(client, documents, projects);
  const relatives = new Relatives(client, documents);

  connection.onInitialize((params) => {
    client.initialize(params);
    projects.initialize(params);
    return { capabilities: capabilitiesFor(params.capabilities), serverInfo: { name: 'disamb' } };
  });
  connection.onInitialized(() => {
    // The model loads while the editor is still sending the first document.
    projects.of();
    const { workspace } = client.capabilities;
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      client.detach(() =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'disamb' }),
      );
    }
    if (workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((event) => {
        projects.changeFolders(event);
        documents.reassign();
      });
    }
  });
  connection.onShutdown(async () => {
    forms.dispose();
    documents.dispose();
    await projects.dispose();
  });

  connection.onDidChangeConfiguration(({ settings }) => projects.changeSettings(settings));
  connection.onNotification('disamb/workspaceTrusted', () => void (client.options.untrusted = false));
  connection.onDidChangeWatchedFiles(() => void projects.refresh());
  connection.onDidOpenTextDocument(({ textDocument }) => documents.open(textDocument));
  connection.onDidChangeTextDocument((params) => documents.change(params));
  connection.onDidCloseTextDocument(({ textDocument }) => documents.close(textDocument.uri));

  client.onRequest('disamb/detectFormat', ({ head }) => detectFormat(head)?.name ?? null);
  serveFeatures(client, documents);
  serveFixes(client, documents);
  serveAnnotator(client, documents, forms);
  serveOverview(client, documents, projects);
  serveRawText(client, projects);
  serveTraining(client, projects);
  serveDocumentTraining(client, documents, projects, relatives);
  serveOperations(client, projects);
  serveAudit(client, documents, projects);
  serveQuery(client, documents, projects);
  serveCompare(client, documents, projects);
  connection.listen();
}

/** Serves the editor that started this process: over standard input and output, unless it asks for Node's IPC. */
export function startServer(): void {
  serve(
    process.argv.includes('--node-ipc')
      ? createConnection()
      : createConnection(process.stdin, process.stdout),
  );
}
