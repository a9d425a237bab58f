import { readFile } from 'node:fs/promises';
import { InputError, messageOf } from '../base/errors';
import { resourcePath } from '../base/resources';
import { unpack } from './container';
import { Model } from './model';
import type { ModelData } from './model-data';

export function starterModelPath(): string {
  return resourcePath('starter.model');
}

export async function loadModel(path = starterModelPath()): Promise<Model> {
  try {
    return new Model(unpack(await readFile(path), path) as ModelData);
  } catch (error) {
    if (error instanceof InputError && error.message.includes(path)) throw error;
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(
      missing ? `The model ${path} does not exist.` : `The model ${path} cannot be used: ${messageOf(error)}`,
    );
  }
}
