import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import {
  commands,
  l10n,
  TextEdit,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
  type ViewColumn,
} from 'vscode';
import { fileStamp } from '../../../common/files';
import type { FileEdits } from '../../../server/src/lsp/messages';
import { isCorpus } from '../languages';
import { adoptCorpus } from '../recognition';
import type { Server } from '../server';

const OPENED_AT_ONCE = 16;

/** A file as it was when its text was checked. */
interface Opened {
  readonly planned: FileEdits;
  readonly stamp: string;
  readonly document: TextDocument;
  readonly version: number;
}

/** VS Code decodes a file by its own settings, so the text must hash to what the edits were made for. */
async function openChecked(planned: FileEdits): Promise<Opened> {
  const { file, digest } = planned;
  const stamp = fileStamp(file);
  const document = await workspace.openTextDocument(Uri.file(file));
  if (createHash('sha256').update(document.getText()).digest('hex') === digest)
    return { planned, stamp, document, version: document.version };
  throw new Error(
    l10n.t(
      '{0} has changed since the preview, or the editor reads it in another encoding, so no file was changed. Open it, check its letters and preview again.',
      basename(file),
    ),
  );
}

/** Opening many files takes a while, and VS Code may close the first of them again and read them anew. */
function isAsOpened({ planned, stamp, document, version }: Opened): boolean {
  const isRetyped = (other: TextDocument): boolean =>
    other.isDirty && other.uri.toString() === document.uri.toString();
  if (document.isClosed && workspace.textDocuments.some(isRetyped)) return false;
  return document.version === version && fileStamp(planned.file) === stamp;
}

/** A change across files that has been made, in editors and not yet on disk. */
export class BulkEdit {
  private readonly versions: readonly number[];

  private constructor(private readonly documents: readonly TextDocument[]) {
    this.versions = documents.map(({ version }) => version);
  }

  /** Makes all the edits as one, or none of them. */
  static async apply(files: readonly FileEdits[], server: Server): Promise<BulkEdit> {
    const opened: Opened[] = [];
    for (let from = 0; from < files.length; from += OPENED_AT_ONCE)
      opened.push(...(await Promise.all(files.slice(from, from + OPENED_AT_ONCE).map(openChecked))));
    const moved = opened.find((file) => !isAsOpened(file));
    if (moved) {
      const name = basename(moved.planned.file);
      throw new Error(
        l10n.t('{0} has changed since the preview, so no file was changed. Preview again.', name),
      );
    }
    const { asRange } = server.client.protocol2CodeConverter;
    const edit = new WorkspaceEdit();
    for (const { planned, document } of opened) {
      edit.set(
        document.uri,
        planned.edits.map(({ range, newText }) => new TextEdit(asRange(range), newText)),
      );
    }
    if (!(await workspace.applyEdit(edit)))
      throw new Error(l10n.t('The editor refused the change, so no file was changed.'));
    const documents = await Promise.all(
      opened.map(({ document }) => workspace.openTextDocument(document.uri)),
    );
    // Until the server knows them for corpora, it would search what the disk has.
    await Promise.all(documents.filter((one) => !isCorpus(one)).map((one) => adoptCorpus(server, one)));
    return new BulkEdit(documents);
  }

  /** Undoing in one file's editor undoes the edit in all of them. Returns false if the user backed out. */
  async undo(viewColumn: ViewColumn): Promise<boolean> {
    if (this.documents.some(({ isClosed, version }, index) => isClosed || version !== this.versions[index]))
      throw new Error(l10n.t('The files have been edited or closed since. Undo in their editors.'));
    await window.showTextDocument(this.documents[0], { viewColumn });
    await commands.executeCommand('undo');
    return this.documents[0].version !== this.versions[0];
  }

  async save(): Promise<void> {
    for (const document of this.documents) {
      if (document.isDirty && !(await document.save()))
        throw new Error(l10n.t('{0} was not saved.', basename(document.fileName)));
    }
  }
}
