import { dirname } from 'node:path';
import { watchPath } from '../base/file-stamp';
import { Disagreements } from '../ide/opinions';
import { compareFiles } from '../operations/compare';
import { findOpinions, opinionFile } from '../operations/compare/opinion-file';
import { absolutePath, type Client } from './client';
import type { Documents } from './documents';
import type { OpenCorpus } from './open-corpus';
import { onLongRequest } from './progress';
import type { Projects } from './projects';

export function serveCompare(client: Client, documents: Documents, projects: Projects): void {
  const watched = new Set<string>();

  /** Gives a merged file its annotators' opinions. Requests wait for them as they do for the model. */
  function attach(corpus: OpenCorpus): void {
    const { project, analysis } = corpus;
    const path = corpus.path && findOpinions(corpus.path);
    if (!path) return void (analysis.disagreements = undefined);
    const reading = opinionFile(path, client.warn).read();
    project.ready = project.ready.then(async () => {
      const entries = await reading;
      analysis.disagreements = entries.length > 0 ? new Disagreements(entries) : undefined;
    });
    // The command line or git may write them anew.
    if (!watched.has(path)) watchPath(path, attachAll);
    watched.add(path);
  }

  function attachAll(): void {
    documents.all().forEach(attach);
  }

  documents.onOpen(attach);

  onLongRequest(client, 'disamb/compare', async ({ files, head, force, ...params }, reporter, warnings) => {
    if (head) client.checkMayRunGit();
    const output = params.output && absolutePath(params.output);
    const folder = output && (projects.at(output).folder ?? dirname(output));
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
