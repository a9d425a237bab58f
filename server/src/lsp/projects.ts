import { basename, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { MessageType, type InitializeParams, type WorkspaceFoldersChangeEvent } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { InputError } from '../base/errors';
import { listCorpusFiles } from '../corpus/corpus-files';
import { kindOfFile } from '../workspace/corpus-kind';
import type { Client } from './client';
import { Project, type ProjectHost } from './project';

function asFolder(uri: string): string {
  return URI.parse(uri).toString().replace(/\/?$/, '/');
}

/** The workspace's folders, each with a project from the time that it is first needed. */
export class Projects {
  private folders: string[] = [];
  private readonly byFolder = new Map<string | undefined, Project>();
  /** The settings from an editor that sends them, instead of answering requests for them. */
  private sentSettings: unknown;

  constructor(
    private readonly client: Client,
    private readonly loadModel: ProjectHost['loadModel'],
    private readonly changed: (project: Project) => void,
  ) {}

  initialize({ workspaceFolders, rootUri }: InitializeParams): void {
    this.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(asFolder);
    this.sentSettings = this.client.options.settings;
  }

  changeFolders(event: WorkspaceFoldersChangeEvent): void {
    const [added, gone] = [event.added, event.removed].map((list) => list.map(({ uri }) => asFolder(uri)));
    this.folders = [...this.folders.filter((folder) => !gone.includes(folder)), ...added];
    for (const folder of gone) {
      void this.byFolder.get(folder)?.dispose();
      this.byFolder.delete(folder);
    }
  }

  changeSettings(sent: unknown): void {
    if (sent && typeof sent === 'object' && 'disamb' in sent) this.sentSettings = sent.disamb;
    void this.refresh();
  }

  /** The project of the innermost folder that holds the file, else of the first folder. */
  of(uri?: string): Project {
    const normal = uri === undefined ? '' : URI.parse(uri).toString();
    const holders = this.folders.filter((folder) => normal.startsWith(folder));
    const folder = holders.sort((a, b) => b.length - a.length).at(0) ?? this.folders.at(0);
    const known = this.byFolder.get(folder);
    if (known) return known;

    const project: Project = new Project(folder && URI.parse(folder).fsPath, {
      readSettings: () => this.readSettings(folder),
      loadModel: this.loadModel,
      changed: () => this.changed(project),
      failed: (problem) => this.client.show(MessageType.Error, problem),
      warn: this.client.warn,
    });
    this.byFolder.set(folder, project);
    return project;
  }

  at(path: string | undefined): Project {
    return this.of(path && URI.file(resolve(path)).toString());
  }

  /** The project of a path, once its settings and its model have loaded. */
  async ofFile(path: string | undefined): Promise<Project> {
    const project = this.at(path);
    await project.ready;
    return project;
  }

  /** The name of the one model that suits these files and folders. Throws if they have none, or need several. */
  async modelFor(paths: readonly string[]): Promise<string> {
    const project = await this.ofFile(paths[0]);
    // The operation itself tells what is wrong with such a model.
    if (project.candidatesFor(paths[0]).isNamed || !project.model) return project.modelName;
    const files = new Map<string, string>();
    for (const path of await listCorpusFiles(paths).catch(() => [])) {
      const kind = await kindOfFile(path);
      if (!kind) continue;
      const { name, model, problem = '' } = await project.choose(path, kind.sample);
      if (!model) throw new InputError(`${path}: ${problem}`);
      files.set(name, basename(path));
    }
    const [one, other] = files.values();
    if (files.size > 1)
      throw new InputError(
        t('{0} and {1} have different models. Take the files of one model at a time.', one, other),
      );
    return [...files.keys()].at(0) ?? project.modelName;
  }

  /** The paths of the folders. */
  roots(): string[] {
    return this.folders.map((folder) => URI.parse(folder).fsPath);
  }

  /** The name of each folder's model. */
  async selectedModels(): Promise<string[]> {
    const projects = this.folders.length > 0 ? this.folders.map((folder) => this.of(folder)) : [this.of()];
    await Promise.all(projects.map(({ ready }) => ready));
    return projects.map(({ modelName }) => modelName);
  }

  async refresh(): Promise<void> {
    const projects = [...this.byFolder.values()];
    for (const project of projects) project.refresh();
    await Promise.all(projects.map(({ ready }) => ready));
  }

  async dispose(): Promise<void> {
    await Promise.all([...this.byFolder.values()].map((project) => project.dispose()));
  }

  private async readSettings(scopeUri: string | undefined): Promise<unknown> {
    if (!this.client.capabilities.workspace?.configuration) return this.sentSettings;
    const asked = this.client.connection.workspace.getConfiguration({ scopeUri, section: 'disamb' });
    return ((await asked.catch(() => undefined)) as unknown) ?? this.sentSettings;
  }
}
