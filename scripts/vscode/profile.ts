import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchFolder } from '../support/task';

export type Settings = Record<string, unknown>;

/** No network, no welcome pages, and no saving behind the user's back. */
const QUIET: Settings = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export interface Profile {
  folder: string;
  /** Make desktop VS Code or code-server use this profile. */
  args: string[];
}

/** A clean profile that lasts as long as this process. */
export async function createProfile(settings: Settings = {}): Promise<Profile> {
  const folder = scratchFolder();
  const data = join(folder, 'data');
  await mkdir(join(data, 'User'), { recursive: true });
  await writeFile(join(data, 'User', 'settings.json'), JSON.stringify({ ...QUIET, ...settings }));
  return { folder, args: [`--user-data-dir=${data}`, `--extensions-dir=${join(folder, 'extensions')}`] };
}

/** A copy of the folder that is free to be edited. */
export async function copyWorkspace(original: string): Promise<string> {
  const copy = join(scratchFolder(), 'corpus');
  await cp(original, copy, { recursive: true });
  return copy;
}
