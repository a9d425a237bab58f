import { t } from '@vscode/l10n';
import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { DocumentAnalysis } from '../ide/document-analysis';
import { findMisdecoding } from '../ide/misdecoding';
import type { Client } from './client';

/** Holds back Disamb's edits to a file that the editor seems to have decoded wrongly, until the user allows them. */
export class DecodingGuard {
  /** Undefined when edits may go ahead. */
  warning: string | undefined;
  private overruled = false;

  constructor(
    private readonly fileName: string,
    private readonly analysis: DocumentAnalysis,
    private readonly client: Client,
  ) {
    this.inspect();
  }

  /** Reopening a file in another encoding reaches the server as a change. */
  noteChanges(changes: readonly TextDocumentContentChangeEvent[]): void {
    if (this.overruled) return;
    if (this.warning !== undefined || changes.some(({ text }) => findMisdecoding([text]))) this.inspect();
  }

  /** Nothing waits for the answer, which may never come. */
  ask(): void {
    this.client.detach(async () => {
      const button = t('Edit Anyway');
      const advice = t('Disamb edits nothing until you reopen it or choose {0}.', button);
      if (!(await this.client.confirm(`${this.warning} ${advice}`, button))) return;
      this.overruled = true;
      this.warning = undefined;
    });
  }

  private inspect(): void {
    const { corpus, lines } = this.analysis;
    const found = findMisdecoding(corpus.blocks.map(({ text }) => text));
    const isNew = this.warning === undefined;
    this.warning =
      found &&
      t('{0}: Line {1} {2}', this.fileName, lines.positionAt(found.offset).line + 1, found.explanation);
    if (this.warning !== undefined && isNew) this.client.warn(this.warning);
  }
}
