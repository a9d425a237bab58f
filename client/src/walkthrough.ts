import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { commands, l10n, Range, Uri, ViewColumn, window, workspace, type ExtensionContext } from 'vscode';
import { STATE_FOLDER, linkOnTheWay } from '../../common/files';
import type { TrainParams } from '../../server/src/lsp/messages';
import { ANNOTATOR } from './languages';

const SAMPLE_FOLDER = 'disamb-sample';
/** The walkthrough stays in sight, in the first column. */
const viewColumn = ViewColumn.Two;

/** The user's copy of the sample. Each step makes what it lacks, and never replaces the text or the corpus. */
class Sample {
  private readonly text: Uri;
  private readonly corpus: Uri;
  private readonly model: string;

  constructor(private readonly context: ExtensionContext) {
    // Training reads from disk, so in an empty window the files go in the extension's own storage.
    const { fsPath: root } = workspace.workspaceFolders?.[0]?.uri ?? context.globalStorageUri;
    this.text = Uri.file(join(root, SAMPLE_FOLDER, 'sample.txt'));
    this.corpus = Uri.file(join(root, SAMPLE_FOLDER, 'sample.xces'));
    this.model = join(root, STATE_FOLDER, 'sample.model');
    const link = linkOnTheWay(root, this.text.fsPath) ?? linkOnTheWay(root, this.corpus.fsPath);
    if (link) throw new Error(l10n.t('{0} is a symbolic link, so the sample is not written there.', link));
  }

  async open(): Promise<void> {
    if (!existsSync(this.text.fsPath)) {
      const original = Uri.joinPath(this.context.extensionUri, 'media', 'walkthrough', 'sample.txt');
      // A copy would be as read-only as the installed file may be.
      await workspace.fs.writeFile(this.text, await workspace.fs.readFile(original));
    }
    await window.showTextDocument(this.text, { viewColumn, selection: new Range(0, 0, 0, 0) });
  }

  async analyse(): Promise<void> {
    if (await this.provideCorpus()) await window.showTextDocument(this.corpus, { viewColumn });
  }

  async annotate(): Promise<void> {
    if (await this.provideCorpus())
      await commands.executeCommand('vscode.openWith', this.corpus, ANNOTATOR, viewColumn);
  }

  async train(): Promise<void> {
    if (!(await this.provideCorpus())) return;
    const [fill, own] = [l10n.t('Fill In and Train'), l10n.t('Train on My Choices')];
    const answer = await window.showInformationMessage(
      l10n.t('Fill in the undecided tokens with suggestions first?'),
      {
        modal: true,
        detail: l10n.t(
          'Your own choices stay. Where suggestions fill in, the accuracy measures agreement with them.',
        ),
      },
      fill,
      own,
    );
    if (answer === undefined) return;
    const document = await workspace.openTextDocument(this.corpus);
    if (answer === fill) {
      await window.showTextDocument(document, viewColumn);
      await commands.executeCommand('disamb.tagDocument');
    }
    if (document.isDirty) await document.save();
    const params: TrainParams = { files: [this.corpus.fsPath], preset: 'fast', output: this.model };
    await commands.executeCommand('disamb.trainModel', params);
  }

  /** False if the analysis failed or was cancelled, which it has reported itself. */
  private async provideCorpus(): Promise<boolean> {
    if (existsSync(this.corpus.fsPath)) return true;
    await this.open();
    await commands.executeCommand('disamb.analyseText', { format: 'xces', output: this.corpus.fsPath });
    return existsSync(this.corpus.fsPath);
  }
}

/** The walkthrough and the buttons of its steps, by their ids. */
export function sampleCommands(context: ExtensionContext): Record<string, () => Promise<void>> {
  return {
    'disamb.openWalkthrough': async () => {
      await commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`);
    },
    'disamb.openSample': async () => new Sample(context).open(),
    'disamb.analyseSample': async () => new Sample(context).analyse(),
    'disamb.annotateSample': async () => new Sample(context).annotate(),
    'disamb.trainOnSample': async () => new Sample(context).train(),
  };
}
