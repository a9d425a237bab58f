import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { InputError, messageOf } from '../base/errors';
import { readTextFile } from '../base/text-file';
import { resolveModel } from '../model/model-file';
import { isBuiltinDictionary } from '../morphology/dictionaries';
import { TAGGERS } from '../taggers';
import { builtinTagset } from '../tagset/builtin';
import { VOTERS } from '../voters';
import type { TrainingOptions } from './options';

const names = (kinds: readonly { readonly name: string }[]): string[] => kinds.map(({ name }) => name);

/** The schema of each of the `TrainingOptions`. */
export const TRAINING_OPTIONS = z
  .object({
    base: z.string().describe('The model to continue from: starter, or a path.'),
    preset: z.enum(['fast', 'best']).describe('What to train, unless taggers are named.'),
    taggers: z.array(z.enum(names(TAGGERS))).describe('The taggers to train.'),
    voter: z.enum(names(VOTERS)).describe('How to combine several taggers.'),
    tuningFolds: z.number().int().min(2).describe("How many folds make the voter's tuning data."),
    best: z.number().int().min(1).describe('Keeps just this many taggers, the best on the tuning data.'),
    split: z
      .enum(['themes', 'attributes'])
      .describe('A model for each folder, or for each group of attributes.'),
    attributeGroups: z
      .array(z.array(z.string()).min(1))
      .min(1)
      .describe('The groups of a split by attributes, such as [["class"], ["nmb", "gnd"], ["cas"]].'),
    taggerOptions: z
      .strictObject(Object.fromEntries(TAGGERS.map(({ name, options }) => [name, options.optional()])))
      .describe("Each tagger's own options."),
    tagset: z.string().describe('nkjp, sgjp, ipipan, or the path of a definition.'),
    dictionary: z.string().describe('polish, none, or the path of a dictionary.'),
    rules: z.string().describe('The path of a rule file, for the taggers that apply rules.'),
    seed: z.number().int().min(0).describe('The same seed gives the same model.'),
    precision: z.number().gt(0).lt(1).describe('How often confident suggestions must be right.'),
    note: z.string().describe('Words on the training data, kept in the model.'),
  })
  .partial().shape;

const configuration = z.strictObject({ $schema: z.string().optional(), ...TRAINING_OPTIONS });

/** The JSON Schema of a configuration file, for completion in an editor. */
export function configurationSchema(): object {
  return z.toJSONSchema(configuration, { io: 'input', target: 'draft-7' });
}

/** A path in a configuration starts from the configuration's own folder. */
function withPathsFrom(folder: string, options: TrainingOptions): TrainingOptions {
  const { base, tagset, dictionary, rules } = options;
  const taggerOptions = TAGGERS.flatMap(({ name, fileOptions = [] }) => {
    const own = options.taggerOptions?.[name] as Record<string, unknown> | undefined;
    const paths = fileOptions.flatMap((key) =>
      typeof own?.[key] === 'string' ? [[key, resolve(folder, own[key])] as const] : [],
    );
    return own ? [[name, { ...own, ...Object.fromEntries(paths) }] as const] : [];
  });
  return {
    ...options,
    base: base && resolveModel(base, folder),
    tagset: tagset === undefined || builtinTagset(tagset) ? tagset : resolve(folder, tagset),
    dictionary:
      dictionary === undefined || isBuiltinDictionary(dictionary) ? dictionary : resolve(folder, dictionary),
    rules: rules === undefined || rules === 'polish' ? rules : resolve(folder, rules),
    taggerOptions: Object.fromEntries(taggerOptions),
  };
}

/** Training options from a JSON file. */
export function readConfiguration(path: string): TrainingOptions {
  const { text } = readTextFile(path);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
  const parsed = configuration.safeParse(json);
  if (parsed.success) return withPathsFrom(dirname(path), json as TrainingOptions);
  const { path: keys, message } = parsed.error.issues[0];
  throw new InputError(`${[path, ...(keys.length > 0 ? [keys.join('.')] : [])].join(': ')}: ${message}.`);
}

/** The options of the configuration file that `config` names, if any, under the other options. */
export function withConfiguration<Options extends TrainingOptions & { readonly config?: string }>(
  options: Options,
): Options {
  return options.config === undefined
    ? options
    : { ...readConfiguration(options.config), ...options, config: undefined };
}
