import { open, readFile } from 'node:fs/promises';
import { t } from '@vscode/l10n';
import { InputError, messageOf } from '../base/errors';
import { resourcePath } from '../base/resources';
import { openDictionaries } from '../morphology/dictionaries';
import { readUserDictionary, type UserDictionary } from '../morphology/user-dictionary';
import { tagsetFor } from '../tagset/builtin';
import { isModelStart, SIGNATURE_LENGTH, unpack } from './container';
import type { Model } from './model';
import type { ModelData } from './model-data';
import { TrainedModel } from './trained-model';

export function starterModelPath(): string {
  return resourcePath('starter.model');
}

/** Judges by the first bytes alone. */
export async function isModelFile(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(SIGNATURE_LENGTH)).finally(() => file.close());
  return isModelStart(buffer.subarray(0, bytesRead));
}

/** `added` dictionaries serve beside those that the model was trained with. */
export async function openModel(data: ModelData, added: readonly UserDictionary[] = []): Promise<Model> {
  const tagset = tagsetFor(data.tagset);
  const dictionary = openDictionaries(data.info.dictionary, [...data.dictionaries, ...added], tagset);
  return new TrainedModel(data, tagset, dictionary);
}

export async function loadModel(
  path = starterModelPath(),
  { dictionaries = [] }: { readonly dictionaries?: readonly string[] } = {},
): Promise<Model> {
  return (await readModel(path, await Promise.all(dictionaries.map(readUserDictionary)))).model;
}

export async function readModel(
  path: string,
  added: readonly UserDictionary[] = [],
): Promise<{ data: ModelData; model: Model }> {
  try {
    const data = unpack(await readFile(path), path) as ModelData;
    return { data, model: await openModel(data, added) };
  } catch (error) {
    if (
      error instanceof InputError &&
      [path, ...added.map(({ name }) => name)].some((name) => error.message.includes(name))
    )
      throw error;
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(
      missing
        ? t('The model {0} does not exist.', path)
        : t('The model {0} cannot be used: {1}', path, messageOf(error)),
    );
  }
}
