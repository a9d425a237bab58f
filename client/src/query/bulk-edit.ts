import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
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
import type { FileEdits } from '../../../server/src/lsp/messages';
import { isCorpus } from '../languages';
import { adoptCorpus } from '../recognition';
import type { Server } from '../server';

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return [stats?.size, stats?.mtimeMs].join();
}

/** VS Code decodes a file by its own settings, so only the very text that the edits are for will do. */
async function openChecked({ file, digest }: FileEdits): Promise<TextDocument> {
  const document = await workspace.openTextDocument(Uri.file(file));
  if (createHash('sha256').update(document.getText()).digest('hex') === digest) return document;
  throw new Error(
    l10n.t(
      '{0} has changed since the preview, or the editor reads it in another encoding, so no file was changed. Open it, check its letters and preview again.',
      basename(file),
    ),
  );
}

/** A change across files that has been made, in editors and not yet on disk. */
export class BulkEdit {
  private readonly versions: readonly number[];

  private constructor(private readonly documents: readonly TextDocument[]) {
    this.versions = documents.map(({ version }) => version);
  }

  /** Makes all the edits as one, or none of them. */
  static async apply(files: readonly FileEdits[], server: Server): Promise<BulkEdit> {
    const opened = [];
    for (const planned of files) {
      const stamp = stampOf(planned.file);
      const document = await openChecked(planned);
      opened.push({ planned, stamp, document, version: document.version });
    }
    const edit = new WorkspaceEdit();
    for (const { planned, stamp, document, version } of opened) {
      // Opening many files takes a while, and VS Code may close the first of them again and read them anew.
      if (document.version !== version || stampOf(planned.file) !== stamp) {
        const name = basename(planned.file);
        throw new Error(
          l10n.t('{0} has changed since the preview, so no file was changed. Preview again.', name),
        );
      }
      const { asRange } = server.client.protocol2CodeConverter;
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
    for (const document of documents) if (!isCorpus(document)) await adoptCorpus(server, document);
    return new BulkEdit(documents);
  }

  /** VS Code undoes from an editor of one of the files, and asks before it goes on to the others. */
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
