import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { STATE_FOLDER } from '../../../common/files';
import { STARTER } from '../model/info';
import { resolveModel } from '../model/model-file';

/** The model that the setting `disamb.model` asks for. With no setting it is the folder's own, which may not exist. */
export function wantedModel(setting: string, folder: string | undefined): string {
  if (setting !== '') return resolveModel(withHome(setting), folder);
  return folder === undefined ? STARTER : resolve(folder, STATE_FOLDER, 'default.model');
}

/** The starter stands in only for a default model that is missing, never for one that the setting names. */
export function modelInUse(setting: string, folder: string | undefined): string {
  const wanted = wantedModel(setting, folder);
  return setting === '' && !existsSync(wanted) ? STARTER : wanted;
}

/** Expands `~` at the start of a path in a setting. */
export function withHome(path: string): string {
  return path.replace(/^~(?=[\\/])/, homedir);
}
