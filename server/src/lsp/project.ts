import { existsSync, unwatchFile, watchFile } from 'node:fs';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import { messageOf } from '../base/errors';
import { STARTER, type ModelInfo } from '../model/info';
import type { Model } from '../model/model';
import { POLISH_RULES } from '../rules';
import { CorrectionStore } from '../workspace/corrections';
import { STATE_FOLDER } from '../workspace/state-file';
import type { ModelSummary } from './messages';
import { ProjectRules } from './project-rules';
import { parseSettings, type Settings } from './settings';

const WATCH_INTERVAL_MS = 1000;

export interface ProjectHost {
  readSettings(): Promise<unknown>;
  /** With no path, the starter model. */
  loadModel(path: string | undefined, options: { dictionaries: string[] }): Promise<Model>;
  /** Called when the settings, the model or the rules have changed. */
  changed(): void;
  failed(problem: string): void;
  warn(problem: string): void;
}

export function summarise(info: ModelInfo, path: string | undefined): ModelSummary {
  const { tagset, taggers, trainedOn, heldOut } = info;
  return {
    name: path === undefined ? STARTER : basename(path, '.model'),
    path,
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

/** Differs whenever the file does. */
export async function stampOf(path: string | undefined): Promise<string> {
  if (path === undefined) return STARTER;
  const stats = await stat(path).catch(() => undefined);
  return [path, stats?.ino, stats?.size, stats?.mtimeMs].join('\n');
}

/** The settings and the model of one workspace folder, kept up to date. */
export class Project {
  settings: Settings = parseSettings({});
  model: Model | undefined;
  modelPath: string | undefined;
  /** The paths of those that serve beside the model's own. */
  dictionaries: readonly string[] = [];
  rules: ProjectRules | undefined;
  /** Missing while learning is turned off. */
  corrections: CorrectionStore | undefined;
  /** Why there is no model. A damaged one is never replaced by the starter: its suggestions would mislead. */
  problem: string | undefined;
  /** Settles when the latest refresh has. Never rejects. */
  ready: Promise<void> = Promise.resolve();

  private stamp: string | undefined;
  private rulesStamp = '';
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

  private async load(): Promise<void> {
    const before = JSON.stringify([this.settings, this.stamp, this.rulesStamp]);
    this.settings = parseSettings(await this.host.readSettings());
    const wanted = this.wantedPath();
    const dictionaries = this.settings.dictionaries.map((setting) => this.pathOf(setting));
    const rules = this.settings.rules.map((name) => (name === POLISH_RULES ? name : this.pathOf(name)));
    const files = [...dictionaries, ...rules.filter((name) => name !== POLISH_RULES)];
    this.watch(wanted ? [wanted, ...files] : files);
    await Promise.all([this.loadRules(rules), this.loadCorrections()]);
    const path = this.settings.model === '' && wanted && !existsSync(wanted) ? undefined : wanted;
    const stamp = (await Promise.all([path, ...dictionaries].map(stampOf))).join('\n');
    if (stamp !== this.stamp) await this.loadModel(path, dictionaries);
    this.stamp = stamp;
    if (JSON.stringify([this.settings, this.stamp, this.rulesStamp]) !== before) this.host.changed();
  }

  private async loadRules(names: readonly string[]): Promise<void> {
    const stamp = (await Promise.all(names.map(stampOf))).join('\n');
    if (stamp === this.rulesStamp) return;
    this.rulesStamp = stamp;
    this.rules = names.length > 0 ? new ProjectRules(names, (problem) => this.host.warn(problem)) : undefined;
  }

  private async loadCorrections(): Promise<void> {
    if (this.settings.learn === (this.corrections !== undefined)) return;
    await this.corrections?.save();
    const book = this.settings.learn
      ? new CorrectionStore(this.folder, (problem) => this.host.warn(problem))
      : undefined;
    await book?.load();
    this.corrections = book;
  }

  private wantedPath(): string | undefined {
    const { model } = this.settings;
    if (model === STARTER) return undefined;
    if (model === '') return this.folder && resolve(this.folder, STATE_FOLDER, 'default.model');
    return this.pathOf(model);
  }

  /** Of a file that a setting names. */
  pathOf(setting: string): string {
    return resolve(this.folder ?? '', setting.replace(/^~(?=[\\/])/, homedir));
  }

  private async loadModel(path: string | undefined, dictionaries: string[]): Promise<void> {
    try {
      this.model = await this.host.loadModel(path, { dictionaries });
      this.problem = undefined;
    } catch (error) {
      this.model = undefined;
      this.problem = messageOf(error);
      this.host.failed(this.problem);
    }
    this.modelPath = path;
    this.dictionaries = dictionaries;
  }

  /** By polling, which works in every editor, and for a file whose folder does not exist yet. */
  private watch(paths: readonly string[]): void {
    const wanted = new Set(paths);
    for (const path of this.watched) if (!wanted.has(path)) unwatchFile(path, this.refresh);
    for (const path of wanted) {
      if (!this.watched.has(path))
        watchFile(path, { interval: WATCH_INTERVAL_MS, persistent: false }, this.refresh);
    }
    this.watched = wanted;
  }
}
