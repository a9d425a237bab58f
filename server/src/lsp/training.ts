import { MessageType } from 'vscode-languageserver';
import { InputError } from '../base/errors';
import { listCorpusFiles } from '../corpus/corpus-files';
import { privacyWarnings, trainOnFiles } from '../operations/train';
import { pageOf } from '../reports';
import { TAGGERS } from '../taggers';
import { withConfiguration } from '../training/config-file';
import type { TrainingOptions } from '../training/options';
import { VOTERS } from '../voters';
import { linkedState, linkInState } from '../workspace/state-file';
import { absolutePath, type Client } from './client';
import type { TrainingChoices } from './messages';
import { onLongRequest } from './progress';
import { summarise, type Project } from './project';
import type { Projects } from './projects';

/** The request's choices, over its configuration file, over the workspace's precision. */
export function trainingOptions(choices: TrainingChoices, project: Project): TrainingOptions {
  const options = { precision: project.settings.precision, ...withConfiguration(choices) };
  const { base } = choices;
  return base === undefined
    ? options
    : { ...options, base: project.modelOptions(base === 'current' ? undefined : base).model };
}

function descriptionsOf(kinds: readonly { name: string; description(): string }[]): Record<string, string> {
  return Object.fromEntries(kinds.map((kind) => [kind.name, kind.description()]));
}

export function serveTraining(client: Client, projects: Projects): void {
  client.onRequest('disamb/listCorpora', async ({ folders }) => {
    // A folder with no corpus, or one that cannot be read, just has nothing to offer.
    const lists = await Promise.all(folders.map((folder) => listCorpusFiles([folder]).catch(() => [])));
    return lists.flat();
  });

  client.onRequest('disamb/listMethods', () => ({
    taggers: TAGGERS.map(({ name }) => name),
    voters: VOTERS.map(({ name }) => name),
    descriptions: { taggers: descriptionsOf(TAGGERS), voters: descriptionsOf(VOTERS) },
  }));

  onLongRequest(client, 'disamb/train', async ({ files, output, ...choices }, reporter, warnings) => {
    const link = linkInState(output);
    if (link) throw new InputError(linkedState(link));
    const options = { ...trainingOptions(choices, await projects.ofFile(output)), output, report: true };
    const { info, report } = await trainOnFiles(files.map(absolutePath), options, reporter);
    // An editor may keep the other warnings behind a button.
    for (const warning of privacyWarnings(info)) client.show(MessageType.Warning, warning);
    await projects.refresh();
    return { model: summarise(info, output), warnings, report, page: report && (await pageOf(report)) };
  });
}
