import * as z from 'zod';
import { InputError } from '../base/errors';
import { Reporter, type TaskOptions } from '../tasks/reporter';

/** Files, folders of them, or `-` for standard input. */
export type Inputs = string | readonly string[];

/** The options that every operation takes. */
export interface CorpusOptions {
  /** The name of the inputs' format, in place of detecting it. */
  readonly from?: string;
  readonly encoding?: string;
  /** What the columns of a vertical file hold, in place of inferring it: `form,lemma,tag`. */
  readonly columns?: string;
  /** The most threads to work on. */
  readonly jobs?: number;
}

/** A list of results, with the totals that the command line prints after it. */
export type Listing<Item, Summary> = Item[] & { readonly summary: Summary };

/** The summary is not enumerable, so the list stays equal to what `--json` prints. */
export function listing<Item, Summary>(items: Item[], summary: Summary): Listing<Item, Summary> {
  return Object.defineProperty(items, 'summary', { value: summary }) as Listing<Item, Summary>;
}

/** A caller may give one string for a list of one. */
export type Given<Options> = TaskOptions & {
  [Key in keyof Options]: Options[Key] | (string[] extends Options[Key] ? string : never);
};

export type Operation<Options, Result> = (
  inputs: Inputs,
  ...options: object extends Options ? [options?: Given<Options>] : [options: Given<Options>]
) => Promise<Result>;

/** A schema for each option, since a caller in JavaScript has no types to catch a slip. */
export type Schemas<Options> = { readonly [Key in Exclude<keyof Options, keyof CorpusOptions>]-?: z.ZodType };

export const TEXT = z.string().min(1).optional();
export const FLAG = z.boolean().optional();
export const COUNT = z.number().int().min(1).optional();
export const LIST = z.preprocess(
  (given) => (typeof given === 'string' ? [given] : given),
  z.array(z.string()).optional(),
);
export const CALLBACK = z.custom((given) => typeof given === 'function', 'Expected a function').optional();

const COMMON = {
  inputs: LIST.refine((paths) => paths?.length, 'Name at least one file'),
  from: TEXT,
  encoding: TEXT,
  columns: TEXT,
  jobs: COUNT,
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: CALLBACK,
  onWarning: CALLBACK,
};

/** What a caller gave, if it fits the schema. */
export function checked<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const subject = path.length > 0 ? `The option "${path.join('.')}" is` : 'The options are';
  throw new InputError(`${subject} wrong. ${message}.`);
}

/** Gives a function the shape that all operations have. `conflicts` lists options of which just one may be given. */
export function operation<Options extends CorpusOptions, Result>(
  run: (paths: readonly string[], options: Options, reporter: Reporter) => Promise<Result>,
  schemas: Schemas<Options>,
  ...conflicts: (keyof Options & string)[][]
): Operation<Options, Result> {
  return async (inputs, ...[given]) => {
    const data = checked(z.strictObject({ ...COMMON, ...(schemas as object) }), { ...given, inputs });
    // An option that is undefined must not hide the value in a configuration file.
    const defined = Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
    const {
      inputs: paths = [],
      signal,
      onProgress,
      onWarning,
      ...options
    } = defined as TaskOptions & { inputs?: string[] };
    for (const names of conflicts) {
      const [one, other] = names.filter((name) => name in options && defined[name] !== false);
      if (other) throw new InputError(`The options "${one}" and "${other}" cannot be used together.`);
    }
    signal?.throwIfAborted();
    return run(paths, options as Options, new Reporter({ signal, onProgress, onWarning }));
  };
}
