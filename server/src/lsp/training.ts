import { URI } from 'vscode-uri';
import { listCorpusFiles } from '../corpus/source';
import { readConfiguration } from '../model/configuration';
import { trainInWorker } from '../model/training-run';
import { TAGGERS } from '../taggers';
import { VOTERS } from '../voters';
import { abortedBy, type Peer } from './peer';
import { summarise } from './project';
import type { Projects } from './projects';

export function serveTraining(peer: Peer, projects: Projects): void {
  peer.onRequest('disamb/listCorpora', async ({ folders }) => {
    // A folder with no corpus, or one that cannot be read, just has nothing to offer.
    const lists = await Promise.all(folders.map((folder) => listCorpusFiles([folder]).catch(() => [])));
    return lists.flat();
  });

  peer.onRequest('disamb/listMethods', () => ({
    taggers: TAGGERS.map(({ name }) => name),
    voters: VOTERS.map(({ name }) => name),
  }));

  peer.onRequest('disamb/train', async ({ files, output, config, ...asked }, cancellation) => {
    const project = projects.of(URI.file(output).toString());
    await project.ready;
    const options = {
      precision: project.settings.precision,
      ...(config === undefined ? {} : readConfiguration(config)),
      ...asked,
    };
    const { info, warnings, notes } = await trainInWorker(
      { files, output, options },
      ({ stage, fraction }) => peer.notify('disamb/trainingProgress', { output, stage, fraction }),
      abortedBy(cancellation),
    );
    await projects.refresh();
    return { model: summarise(info, output), warnings: [...warnings, ...notes] };
  });
}
