import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { listCorpusFiles } from '../corpus/source';
import { STARTER } from '../model/info';
import { trainInWorker } from '../operations/train';
import { pageOf } from '../reports';
import { TAGGERS } from '../taggers';
import { readConfiguration } from '../training/config-file';
import type { TrainingOptions } from '../training/options';
import { VOTERS } from '../voters';
import type { TrainingChoices } from './messages';
import { abortedBy, type Peer } from './peer';
import { summarise, type Project } from './project';
import type { Projects } from './projects';

export function trainingOptions(
  { config, base, ...asked }: TrainingChoices,
  { settings, modelPath = STARTER }: Project,
): TrainingOptions {
  return {
    precision: settings.precision,
    ...(config === undefined ? {} : readConfiguration(config)),
    ...asked,
    ...(base === undefined ? {} : { base: base === 'current' ? modelPath : base }),
  };
}

function descriptionsOf(kinds: readonly { name: string; description(): string }[]): Record<string, string> {
  return Object.fromEntries(kinds.map((kind) => [kind.name, kind.description()]));
}

export function serveTraining(peer: Peer, projects: Projects): void {
  peer.onRequest('disamb/listCorpora', async ({ folders }) => {
    // A folder with no corpus, or one that cannot be read, just has nothing to offer.
    const lists = await Promise.all(folders.map((folder) => listCorpusFiles([folder]).catch(() => [])));
    return lists.flat();
  });

  peer.onRequest('disamb/listMethods', () => ({
    taggers: TAGGERS.map(({ name }) => name),
    voters: VOTERS.map(({ name }) => name),
    descriptions: { taggers: descriptionsOf(TAGGERS), voters: descriptionsOf(VOTERS) },
  }));

  peer.onRequest('disamb/train', async ({ files, output, ...choices }, cancellation) => {
    const project = projects.of(URI.file(output).toString());
    await project.ready;
    const { info, warnings, notes, report } = await trainInWorker(
      {
        files: files.map((file) => resolve(file)),
        output,
        options: trainingOptions(choices, project),
        report: true,
      },
      (progress) => peer.notify('disamb/trainingProgress', { output, ...progress }),
      abortedBy(cancellation),
    );
    await projects.refresh();
    const page = report && (await pageOf(report));
    return { model: summarise(info, output), warnings: [...warnings, ...notes], report, page };
  });
}
