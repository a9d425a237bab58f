import { URI } from 'vscode-uri';
import { listCorpusFiles } from '../corpus/source';
import { trainInWorker } from '../model/training-run';
import { abortedBy, type Peer } from './peer';
import { summarise } from './project';
import type { Projects } from './projects';

export function serveTraining(peer: Peer, projects: Projects): void {
  peer.onRequest('disamb/listCorpora', async ({ folders }) => {
    // A folder with no corpus, or one that cannot be read, just has nothing to offer.
    const lists = await Promise.all(folders.map((folder) => listCorpusFiles([folder]).catch(() => [])));
    return lists.flat();
  });

  peer.onRequest('disamb/train', async ({ files, output, preset }, cancellation) => {
    const project = projects.of(URI.file(output).toString());
    await project.ready;
    const { info, warnings } = await trainInWorker(
      { files, output, options: { preset, precision: project.settings.precision } },
      ({ stage, fraction }) => peer.notify('disamb/trainingProgress', { output, stage, fraction }),
      abortedBy(cancellation),
    );
    await projects.refresh();
    return { model: summarise(info, output), warnings };
  });
}
