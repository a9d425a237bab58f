import { unwatchFile } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { STATE_FOLDER } from '../../../common/files';
import { messageOf } from '../base/errors';
import { fileStamp, watchPath } from '../base/file-stamp';
import { setDefaultColumns } from '../corpus/formats/vertical/layout';
import { STARTER, type ModelInfo } from '../model/info';
import type { Model } from '../model/model';
import { modelFile, resolveModel, type ModelOptions } from '../model/model-file';
import type { Sample } from '../model/sample';
import { filesNamedBy } from '../operations/output';
import { POLISH_RULES } from '../rules';
import { CorrectionStore } from '../workspace/corrections';
import {
  chooseModel,
  modelInUse,
  modelsIn,
  wantedModel,
  withHome,
  type Candidates,
  type Choice,
} from '../workspace/models';
import type { ModelSummary } from './messages';
import { ProjectRules } from './project-rules';
import { parseSettings, type Settings } from './settings';
import { watchedModel } from './watched-model';

export interface ProjectHost {
  readSettings(): Promise<unknown>;
  loadModel(options: ModelOptions): Promise<Model>;
  /** Called when the settings, the model or the rules have changed. */
  changed(): void;
  failed(problem: string): void;
  readonly warn: (problem: string) => void;
}

export function summarise(info: ModelInfo, name: string): ModelSummary {
  const { tagset, taggers, trainedOn, heldOut } = info;
  return {
    name: basename(name, '.model'),
    path: name === STARTER ? undefined : name,
    tagset,
    taggers,
    trainingTokens: trainedOn.tokens,
    heldOut: heldOut && {
      tokens: heldOut.tokens,
      tagAccuracy: heldOut.tagAccuracy,
      lemmaAccuracy: heldOut.lemmaAccuracy,
    },
  };
}

/** The settings and the models of one workspace folder, kept up to date. */
export class Project {
  settings: Settings = parseSettings({});
  /** The model that a file gets wherever it suits. */
  model: Model | undefined;
  /** A path, or `starter`. */
  modelName = STARTER;
  rules: ProjectRules | undefined;
  /** Missing while learning is turned off. */
  corrections: CorrectionStore | undefined;
  /** Why there is no model. A damaged one is never replaced by the starter: its suggestions would mislead. */
  problem: string | undefined;
  /** Settles when the latest refresh has. Never rejects. */
  ready: Promise<void> = Promise.resolve();

  private stamp: string | undefined;
  private columns = '';
  private rulesStamp = '';
  private othersStamp = '';
  /** The other models, from the time that a file first needs them. */
  private readonly others = new Map<
    string,
    { readonly stamp: string; readonly model: Promise<Model | undefined> }
  >();
  private watched = new Set<string>();

  constructor(
    readonly folder: string | undefined,
    private readonly host: ProjectHost,
  ) {
    this.refresh();
  }

  readonly refresh = (): void => {
    this.ready = this.ready.then(() => this.load()).catch((error) => this.host.failed(messageOf(error)));
  };

  async dispose(): Promise<void> {
    this.watch([]);
    await this.corrections?.save();
  }

  /** The folder whose `.disamb/` holds the models for a file. With no folder open, it is the file's own. */
  homeOf(path: string | undefined): string | undefined {
    return this.folder ?? (path === undefined ? undefined : dirname(path));
  }

  candidatesFor(path: string | undefined): Candidates {
    const isNamed = this.settings.model !== '';
    return { first: this.modelName, isNamed, others: isNamed ? [] : modelsIn(this.homeOf(path)) };
  }

  /** The model for a file that starts with this sample. */
  async choose(path: string | undefined, sample: Sample): Promise<Choice> {
    await this.ready;
    return chooseModel(this.candidatesFor(path), path ?? '', sample, (name) => this.open(name));
  }

  private async open(name: string): Promise<Model | undefined> {
    if (name === this.modelName) return this.model;
    const options = this.modelOptions(name);
    const stamp = filesNamedBy(options).map(fileStamp).join();
    const giveUp = (problem: string): undefined => {
      this.others.set(name, { stamp, model: Promise.resolve(undefined) });
      this.host.warn(problem);
    };
    const stopped = (problem: string): void => {
      giveUp(`${name}: ${problem}`);
      queueMicrotask(() => this.host.changed());
    };
    if (this.others.get(name)?.stamp !== stamp) {
      const model = this.host.loadModel(options).then(
        (loaded) => watchedModel(loaded, stopped),
        (error) => giveUp(messageOf(error)),
      );
      this.others.set(name, { stamp, model });
    }
    return this.others.get(name)?.model;
  }

  private get state(): string {
    return JSON.stringify([this.settings, this.stamp, this.rulesStamp, this.othersStamp]);
  }

  private async load(): Promise<void> {
    const before = this.state;
    this.settings = parseSettings(await this.host.readSettings());
    const { folder, settings, ruleNames } = this;
    this.useColumns(settings.columns);
    const options = this.modelOptions(modelInUse(settings.model, folder));
    this.loadRules(ruleNames);
    const rules = [...ruleNames.filter((name) => name !== POLISH_RULES), ...(this.rules?.imported ?? [])];
    const others = settings.model === '' ? modelsIn(folder) : [];
    this.othersStamp = others.map(fileStamp).join();
    const shelf = folder === undefined ? [] : [resolve(folder, STATE_FOLDER), ...others];
    this.watch([modelFile(wantedModel(settings.model, folder)), ...shelf, ...options.dictionary, ...rules]);
    await this.loadCorrections();
    const stamp = filesNamedBy(options).map(fileStamp).join();
    if (stamp !== this.stamp) await this.loadModel(options);
    this.stamp = stamp;
    if (this.state !== before) this.host.changed();
  }

  private useColumns(list: string): void {
    if (list === this.columns) return;
    this.columns = list;
    try {
      setDefaultColumns(list);
    } catch (error) {
      this.host.warn(`disamb.columns: ${messageOf(error)}`);
    }
  }

  private loadRules(names: readonly string[]): void {
    const importsStamp = (): string => (this.rules?.imported ?? []).map(fileStamp).join();
    const stamp = names.map(fileStamp).join();
    if (stamp + importsStamp() === this.rulesStamp) return;
    this.rules = names.length > 0 ? new ProjectRules(names, this.host.warn) : undefined;
    this.rulesStamp = stamp + importsStamp();
  }

  private async loadCorrections(): Promise<void> {
    if (this.settings.learn === (this.corrections !== undefined)) return;
    await this.corrections?.save();
    const store = this.settings.learn ? new CorrectionStore(this.folder, this.host.warn) : undefined;
    await store?.load();
    this.corrections = store;
  }

  /** The model of this name, or else the one in use, with the dictionaries that the settings name. */
  modelOptions(name?: string): Required<ModelOptions> {
    const model = name === undefined ? this.modelName : resolveModel(name);
    return { model, dictionary: this.settings.dictionaries.map((setting) => this.pathOf(setting)) };
  }

  /** The paths of the rule files that the settings name, or `polish`. */
  get ruleNames(): string[] {
    return this.settings.rules.map((name) => (name === POLISH_RULES ? name : this.pathOf(name)));
  }

  private pathOf(setting: string): string {
    return resolve(this.folder ?? '', withHome(setting));
  }

  private async loadModel(options: Required<ModelOptions>): Promise<void> {
    try {
      const model: Model = watchedModel(await this.host.loadModel(options), (problem) =>
        this.dropModel(model, problem),
      );
      this.model = model;
      this.problem = undefined;
    } catch (error) {
      this.model = undefined;
      this.problem = messageOf(error);
      this.host.failed(this.problem);
    }
    this.modelName = options.model;
  }

  /** Goes on without a model that can no longer predict, until its file changes. */
  private dropModel(model: Model, problem: string): void {
    if (model !== this.model) return;
    this.model = undefined;
    this.problem = `${this.modelName}: ${problem}`;
    this.host.failed(this.problem);
    // The document that asked for a prediction is still in the middle of its work.
    queueMicrotask(() => this.host.changed());
  }

  private watch(paths: readonly string[]): void {
    const wanted = new Set(paths);
    for (const path of this.watched) if (!wanted.has(path)) unwatchFile(path, this.refresh);
    for (const path of wanted) if (!this.watched.has(path)) watchPath(path, this.refresh);
    this.watched = wanted;
  }
}
