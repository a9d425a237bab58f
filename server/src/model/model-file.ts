import { resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { readHead } from '../../../common/files';
import { InputError, messageOf, ModelError } from '../base/errors';
import { readRegularFile } from '../base/read-file';
import { resourcePath } from '../base/resources';
import { openDictionaries } from '../morphology/dictionaries';
import { readUserDictionary, type UserDictionary } from '../morphology/user-dictionary';
import { tagsetFor } from '../tagset/builtin';
import { finishesWithin } from '../tasks/time-slicer';
import { isModelStart, SIGNATURE_LENGTH, unpack } from './container';
import { STARTER } from './info';
import type { Model } from './model';
import type { ModelData } from './model-data';
import type { Prediction } from './prediction';
import { TrainedModel } from './trained-model';

/** A model and the user's dictionaries that serve beside its own. */
export interface ModelOptions {
  /** A path, or `starter`, which is the default. */
  readonly model?: string;
  readonly dictionary?: readonly string[];
}

/** The file of a model. Wherever a model is named, `starter` is the one that comes with Disamb. */
export function modelFile(name = STARTER): string {
  return name === STARTER ? resourcePath('starter.model') : name;
}

/** The same name, made to hold in any working folder. A relative path starts from `folder`. */
export function resolveModel(name: string, folder = ''): string {
  return name === STARTER ? name : resolve(folder, name);
}

export async function isModelFile(path: string): Promise<boolean> {
  return isModelStart(await readHead(path, SIGNATURE_LENGTH));
}

/** `added` dictionaries serve beside those that the model was trained with. */
export function openModel(data: ModelData, added: readonly UserDictionary[] = []): Model {
  const tagset = tagsetFor(data.tagset);
  const dictionary = openDictionaries(data.info.dictionary, [...data.dictionaries, ...added], tagset);
  return new TrainedModel(data, tagset, dictionary);
}

export async function loadModel({ model, dictionary = [] }: ModelOptions = {}): Promise<Model> {
  return (await readModel(model, await Promise.all(dictionary.map(readUserDictionary)))).model;
}

/** What data of the wrong shape leads to. A checksum cannot rule that out, since anyone can write a true one. */
const isMisshapen = (error: unknown): boolean =>
  [TypeError, RangeError, SyntaxError].some((kind) => error instanceof kind);

function damaged(path: string, cause?: unknown): ModelError {
  const message = t(
    'The model {0} is damaged: its content is not as Disamb writes it. Copy or train it again.',
    path,
  );
  return new ModelError(message, { cause });
}

/** Much of a model is first read when it predicts, so damage may show only then. */
function blamingDamage(model: Model, path: string): Model {
  const predict = model.predict.bind(model);
  model.predict = (...args): Prediction[] => {
    try {
      return predict(...args);
    } catch (error) {
      throw isMisshapen(error) ? damaged(path, error) : error;
    }
  };
  return model;
}

const TRIAL_MS = 30_000;
const TRIAL_SENTENCE = ['Qq', 'a', '.'].map((form) => ({ form, spaceBefore: true, readings: [] }));

/** False numbers in a model can send its tables and trees round in circles, so it must first tag a sentence in time. */
function tried(open: () => Model, path: string): Model {
  let model: Model | undefined;
  const ends = finishesWithin(TRIAL_MS, () => (model = open()).predict(TRIAL_SENTENCE, 'forms'));
  if (!ends || !model) throw damaged(path);
  return model;
}

export async function readModel(
  name: string | undefined,
  added: readonly UserDictionary[] = [],
): Promise<{ data: ModelData; model: Model }> {
  const path = modelFile(name);
  try {
    const data = unpack(readRegularFile(path, 'model'), path) as ModelData;
    const open = (): Model => blamingDamage(openModel(data, added), path);
    return { data, model: path === modelFile(STARTER) ? open() : tried(open, path) };
  } catch (error) {
    if (
      error instanceof InputError &&
      [path, ...added.map((own) => own.name)].some((file) => error.message.includes(file))
    )
      throw error;
    if (isMisshapen(error)) throw damaged(path, error);
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new ModelError(
      missing
        ? t('The model {0} does not exist.', path)
        : t('The model {0} cannot be used: {1}', path, messageOf(error)),
    );
  }
}
