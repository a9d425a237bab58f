import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import { STATE_FOLDER } from '../../../common/files';
import { fitSample } from '../model/fit';
import { STARTER } from '../model/info';
import { FAMILIAR, isOwn, knownShare } from '../model/language';
import type { Model } from '../model/model';
import { resolveModel } from '../model/model-file';
import type { Sample } from '../model/sample';
import { forFile } from '../model/themes';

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

/** The paths of the models in a folder's `.disamb/`. */
export function modelsIn(folder: string | undefined): string[] {
  if (folder === undefined) return [];
  try {
    const names = readdirSync(resolve(folder, STATE_FOLDER)).filter((name) => /^[^.].*\.model$/.test(name));
    return names.sort().map((name) => resolve(folder, STATE_FOLDER, name));
  } catch {
    // Most folders have no state.
    return [];
  }
}

/** The models that a file may get. It is plain data. */
export interface Candidates {
  /** It is used wherever it suits. */
  readonly first: string;
  /** Whether a setting names the first. It then wins over a doubt about the language, and there are no others. */
  readonly isNamed: boolean;
  readonly others: readonly string[];
}

export interface Choice {
  /** A path, or `starter`. With no model, that of the first candidate. */
  readonly name: string;
  readonly model?: Model;
  /** Why no model suits. */
  readonly problem?: string;
  /** Why the model that a setting names may be for another language. */
  readonly doubt?: string;
}

/** `open` gives undefined for a model that cannot be used. A model is opened only if those before it will not do. */
export async function chooseModel(
  { first, isNamed, others }: Candidates,
  path: string,
  sample: Sample,
  open: (name: string) => Promise<Model | undefined>,
): Promise<Choice> {
  let problem: string | undefined;
  let best: { readonly choice: Choice; readonly share: number } | undefined;
  for (const name of new Set([first, ...(isNamed ? [] : [STARTER, ...others])])) {
    const whole = await open(name);
    // Suggestions from a stand-in for a damaged model would mislead.
    if (!whole && name === first) return { name };
    if (!whole) continue;
    const model = forFile(whole, path);
    const fit = fitSample(whole, sample);
    if (isNamed && fit.model) return { name, model, doubt: fit.doubt };
    problem ??= fit.problem ?? fit.doubt;
    if (!fit.model || fit.doubt !== undefined) continue;
    const { vocabulary, info } = whole;
    const share = vocabulary ? knownShare(vocabulary, sample.words) : 1;
    // The starter passes for a few words of any language, which another model may know.
    const isSettled = name === STARTER ? share >= FAMILIAR || sample.words.length === 0 : name === first;
    if (isSettled) return { name, model };
    const isPlausible =
      !vocabulary || isOwn(vocabulary, sample.words) || info.trainedOn.files.includes(basename(path));
    if (isPlausible && share > (best?.share ?? -1)) best = { choice: { name, model }, share };
  }
  return best?.choice ?? { name: first, problem };
}

/** Expands `~` at the start of a path in a setting. */
export function withHome(path: string): string {
  return path.replace(/^~(?=[\\/])/, homedir);
}
