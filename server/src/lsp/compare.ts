import { watchFile } from 'node:fs';
import { dirname } from 'node:path';
import { MessageType } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Disagreements } from '../ide/opinions';
import { compareFiles } from '../operations/compare';
import { findOpinions, opinionFile } from '../operations/compare/opinion-file';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';
import { absolutePath, type Peer } from './peer';
import { onLongRequest } from './progress';
import type { Projects } from './projects';

const WATCH_INTERVAL_MS = 1000;

function opinionsPathOf({ uri }: OpenCorpus): string | undefined {
  const { scheme, fsPath } = URI.parse(uri);
  return scheme === 'file' ? findOpinions(fsPath) : undefined;
}

export function serveCompare(peer: Peer, documents: Documents, projects: Projects): void {
  const watched = new Set<string>();

  /** Gives a merged file its annotators' opinions. Requests wait for them as they do for the model. */
  function attach(corpus: OpenCorpus): void {
    const { project, analysis } = corpus;
    const path = opinionsPathOf(corpus);
    if (path === undefined) return void (analysis.disagreements = undefined);
    const reading = opinionFile(path, (problem) => peer.show(MessageType.Warning, problem)).read();
    project.ready = project.ready.then(async () => {
      const entries = await reading;
      analysis.disagreements = entries.length > 0 ? new Disagreements(entries) : undefined;
    });
    // The command line or git may write them anew.
    if (!watched.has(path)) watchFile(path, { interval: WATCH_INTERVAL_MS, persistent: false }, attachAll);
    watched.add(path);
  }

  function attachAll(): void {
    documents.all().forEach(attach);
  }

  documents.onOpen(attach);

  onLongRequest(peer, 'disamb/compare', async ({ files, head, force, ...params }, reporter, warnings) => {
    const output = params.output && absolutePath(params.output);
    const folder = output && (projects.of(URI.file(output).toString()).folder ?? dirname(output));
    const options = { head, output, force, folder, unsaved: documents.texts() };
    const { report, start } = await compareFiles(files.map(absolutePath), options, reporter);
    if (output) attachAll();
    const { comparisonPage } = await import('../reports/comparison/page');
    const { disagreements: _listed, ...figures } = report;
    return {
      report: figures,
      page: comparisonPage(report, warnings),
      warnings,
      start: start && { line: start.line - 1, character: start.column - 1 },
    };
  });
}
