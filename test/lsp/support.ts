import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import type { TestContext } from 'node:test';
import {
  createConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type InitializeParams,
} from 'vscode-languageserver/node';
import type { ProjectHost } from '../../server/src/lsp/project';
import { serve } from '../../server/src/lsp/server';
import { tableModel } from '../unit/ide/support';
import { Editor } from './editor';

export const DIAGNOSTICS = 'textDocument/publishDiagnostics';

/** An editor joined to a server in this process. The test fails if the server logs an error. */
export async function connect(
  t: TestContext,
  params: Partial<InitializeParams> = {},
  load: ProjectHost['loadModel'] = () => Promise.resolve(Object.assign(tableModel(), { knows: () => true })),
) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const server = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  serve(server, load);
  const editor = new Editor(down, up);
  // The server's timers do not keep a process alive. Its real standard input does.
  const alive = setInterval(() => {}, 60_000);
  t.after(async () => {
    clearInterval(alive);
    await editor.connection.sendRequest('shutdown');
    editor.connection.dispose();
    server.dispose();
    assert.ok(!editor.received.has('window/logMessage'));
  });
  await editor.initialize(params);
  return editor;
}

export function temporaryFolder(t: TestContext) {
  const folder = mkdtempSync(join(tmpdir(), 'disamb-lsp-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
