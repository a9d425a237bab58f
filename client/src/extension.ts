import { commands, env, type ExtensionContext } from 'vscode';
import { setLanguage } from '../../common/language';
import type { EvaluateParams, TrainParams } from '../../server/src/lsp/messages';
import { analyseText } from './analyse-text';
import { annotationCommands } from './annotation-commands';
import { Annotators } from './annotator';
import { auditCommands } from './audit';
import { compareCommands } from './compare';
import { evaluate } from './evaluate';
import { splitFile, watchLargeFiles } from './large-files';
import { showFailure } from './messages';
import { queryCommands } from './query';
import { recogniseCorpora } from './recognition';
import { selectModel } from './select-model';
import { Server } from './server';
import type { Commands, Services } from './services';
import { showSideBar } from './side-bar';
import { showStatus } from './status-bar';
import { offerTraining, TRAIN_FOR_FILE, trainForFile } from './train-for-file';
import { trainModel } from './train-model';
import { sampleCommands } from './walkthrough';

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  setLanguage(env.language);
  const server = (running = new Server(context));
  const annotators = new Annotators(context, server);
  const services: Services = { context, server, annotators };
  const handlers: Commands = {
    ...annotationCommands(server),
    ...annotators.commands,
    ...auditCommands(services),
    ...compareCommands(services),
    ...queryCommands(services),
    ...sampleCommands(context),
    'disamb.analyseText': (given) => analyseText(server, given),
    'disamb.evaluate': (given) => evaluate(services, given as Partial<EvaluateParams> | undefined),
    'disamb.splitFile': (given) => splitFile(server, given),
    'disamb.selectModel': selectModel,
    [TRAIN_FOR_FILE]: (given) => trainForFile(server, given),
    'disamb.trainModel': (given) => trainModel(services, given as Partial<TrainParams> | undefined),
  };
  context.subscriptions.push(
    annotators.register(),
    showSideBar(server),
    showStatus(server),
    offerTraining(server),
    recogniseCorpora(server),
    watchLargeFiles(server),
    ...Object.entries(handlers).map(([id, handle]) =>
      commands.registerCommand(id, (argument?: unknown) => handle(argument).catch(showFailure)),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
