import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { InputError, messageOf } from '../base/errors';
import { isBuiltinDictionary } from '../morphology/dictionaries';
import { builtinTagset } from '../tagset/builtin';
import type { TrainingOptions } from './info';

const configuration = z.strictObject({
  $schema: z.string().optional(),
  preset: z.enum(['fast', 'best']).optional(),
  taggers: z.array(z.string()).optional(),
  voter: z.string().optional(),
  taggerOptions: z.record(z.string(), z.unknown()).optional(),
  tagset: z.string().optional(),
  dictionary: z.string().optional(),
  seed: z.number().int().min(0).optional(),
  precision: z.number().optional(),
  note: z.string().optional(),
});

/** Training options from a JSON file. */
export async function readConfiguration(path: string): Promise<TrainingOptions> {
  let json: unknown;
  try {
    json = JSON.parse((await readFile(path, 'utf8')).replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`The configuration ${path} cannot be read: ${messageOf(error)}`);
  }
  const parsed = configuration.safeParse(json);
  if (parsed.success) {
    // A path in a configuration starts from the configuration's own folder.
    const { tagset, dictionary } = parsed.data;
    return {
      ...parsed.data,
      tagset: tagset === undefined || builtinTagset(tagset) ? tagset : resolve(dirname(path), tagset),
      dictionary:
        dictionary === undefined || isBuiltinDictionary(dictionary)
          ? dictionary
          : resolve(dirname(path), dictionary),
    };
  }
  const { path: keys, message } = parsed.error.issues[0];
  throw new InputError(`${path}${keys.length > 0 ? `, at "${keys.join('.')}"` : ''}: ${message}.`);
}
