import { watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { MessageType } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Disagreements } from '../ide/opinions';
import { compare } from '../operations/compare';
import { findOpinions, opinionFile } from '../operations/compare/opinion-file';
import type { EvaluationHost } from '../operations/evaluate/request';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';
import { abortedBy, type Peer } from './peer';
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

  peer.onRequest('disamb/compare', async ({ id, files, head, output, force }, cancellation) => {
    const warnings: string[] = [];
    const host: EvaluationHost = {
      progress: (fraction) => peer.notify('disamb/compareProgress', { id, fraction }),
      tell: (text) => warnings.push(text),
    };
    // Absolute, so that `-` cannot take the connection's input.
    const paths = files.map((file) => resolve(file));
    const unsaved = documents.texts();
    const path = output === undefined ? undefined : resolve(output);
    const target =
      path === undefined
        ? undefined
        : { path, replace: force, folder: projects.of(URI.file(path).toString()).folder };
    const { report, start } = await compare(
      { files: paths, head, read: { unsaved } },
      target,
      host,
      abortedBy(cancellation),
    );
    if (target) attachAll();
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
