import { commands, l10n, window, type ExtensionContext } from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import type { EvaluateParams, TrainParams } from '../../server/src/lsp/messages';
import { analyseText } from './analyse-text';
import { annotationCommands } from './annotation-commands';
import { Annotators } from './annotator';
import { auditCommands } from './audit';
import { compareCommands } from './compare';
import { evaluate } from './evaluate';
import { splitFile, watchLargeFiles } from './large-files';
import { queryCommands } from './query';
import { recogniseCorpora } from './recognition';
import { reportViewer } from './report/panel';
import { selectModel } from './select-model';
import { Server } from './server';
import type { Commands, Services } from './services';
import { showSideBar } from './side-bar';
import { showStatus } from './status-bar';
import { Trainer } from './train-model';
import { sampleCommands } from './walkthrough';
import { inert } from './wording';

let running: Server | undefined;

function reportFailure(error: unknown): void {
  const code = error instanceof ResponseError ? error.code : undefined;
  if (code === LSPErrorCodes.RequestCancelled) return;
  if (code === LSPErrorCodes.ContentModified) {
    void window.showWarningMessage(l10n.t('The text changed in the meantime, so nothing was done.'));
  } else {
    void window.showErrorMessage(inert(error instanceof Error ? error.message : String(error)));
  }
}

export function activate(context: ExtensionContext): void {
  const server = (running = new Server(context));
  const annotators = new Annotators(context, server);
  const showReport = reportViewer(annotators, reportFailure);
  const trainer = new Trainer(server, showReport);
  const services: Services = { context, server, annotators, reportFailure };
  const handlers: Commands = {
    ...annotationCommands(server),
    ...annotators.commands,
    ...auditCommands(services),
    ...compareCommands(services),
    ...queryCommands(services),
    ...sampleCommands(context),
    'disamb.analyseText': (given) => analyseText(server, given),
    'disamb.evaluate': (given) => evaluate(server, showReport, given as Partial<EvaluateParams> | undefined),
    'disamb.splitFile': (given) => splitFile(server, given),
    'disamb.selectModel': selectModel,
    'disamb.trainModel': (given) => trainer.run(given as Partial<TrainParams> | undefined),
  };
  context.subscriptions.push(
    annotators.register(),
    showSideBar(server),
    showStatus(server),
    recogniseCorpora(server),
    watchLargeFiles(server),
    ...Object.entries(handlers).map(([id, handle]) =>
      commands.registerCommand(id, (argument?: unknown) => handle(argument).catch(reportFailure)),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
