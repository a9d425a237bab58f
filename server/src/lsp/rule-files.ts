import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { looksLikeRules } from '../../../common/rule-files';
import { checkRegularFile } from '../base/read-file';
import { compileTolerantly, withImports } from '../rules';
import { NKJP } from '../tagset/builtin';
import type { Client } from './client';
import { SEVERITY } from './open-corpus';
import type { Project } from './project';

export function isRuleFile(uri: string, languageId: string, head: string): boolean {
  const { path } = URI.parse(uri);
  return languageId === 'wccl' || /\.(wccl|pat|joskipi)$/i.test(path) || looksLikeRules(path, head);
}

/** Sends the problems of an open rule file, whose names are looked up in the tagset of the project's model. */
export function checkRuleFile(
  client: Client,
  project: Project,
  document: TextDocument,
  isOpen: () => boolean,
): void {
  const { uri, version } = document;
  client.detach(async () => {
    await project.ready;
    if (!isOpen() || document.version !== version) return;
    const { scheme, fsPath } = URI.parse(uri);
    // This runs at each keystroke, so lexicons are only looked for, and not read.
    const source = withImports({ name: uri, text: document.getText() }, fsPath, (path) => {
      if (scheme === 'file') checkRegularFile(path, 'definitions');
      return '';
    });
    const { problems } = compileTolerantly(source, project.model?.tagset ?? NKJP);
    const diagnostics = problems.map(({ start, end, message, severity }) => ({
      range: { start: document.positionAt(start), end: document.positionAt(end) },
      severity: SEVERITY[severity],
      code: 'rule-syntax',
      source: 'disamb',
      message,
    }));
    await client.connection.sendDiagnostics({ uri, version, diagnostics });
  });
}
