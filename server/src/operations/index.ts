import * as z from 'zod';
import { TRAINING_OPTIONS } from '../training/config-file';
import { analyseFiles, type AnalyseOptions } from './analyse';
import { auditFiles } from './audit';
import { checkFiles } from './check';
import { compareFiles, type CompareOptions } from './compare';
import { evaluateFiles } from './evaluate';
import {
  CALLBACK,
  COUNT,
  FLAG,
  LIST,
  operation,
  TEXT,
  type Given,
  type Inputs,
  type Listing,
} from './operation';
import type { OutputStream } from './output';
import { queryFiles, type QueryOptions, type QuerySummary } from './query';
import type { Frequency, Hit } from './query/views';
import { rewrite, type RewriteOptions } from './rewrite';
import type { JsonSentence } from './rewrite/json-lines';
import { splitCorpus } from './split';
import { tagFiles } from './tag';
import type { TagOptions } from './tag/tagger';
import { trainOnFiles } from './train';

// The operations, as the library, the command line and the request `disamb/run` offer them.

const MODEL = { model: TEXT, dictionary: LIST };
const PROBABILITY = z.number().min(0).max(1).optional();
const OUTPUT = z
  .custom(
    (given) => typeof given === 'string' || typeof (given as OutputStream)?.write === 'function',
    'Expected a path or a stream',
  )
  .optional();
const WRITING = { output: OUTPUT, to: TEXT, skipBroken: FLAG };
/** Training checks these itself, and names the choices. */
const METHOD = { taggers: LIST, voter: TEXT, precision: z.number().optional() };
const TRAINING = { ...TRAINING_OPTIONS, ...METHOD, config: TEXT, cache: FLAG, html: TEXT };

/** Gives the paths that it wrote if there is an `output`; else the text if `to` names a format; else the sentences. */
interface Rewriting<Options> {
  (inputs: Inputs, options?: Given<Options> & { output?: undefined; to?: 'json' }): Promise<JsonSentence[]>;
  (inputs: Inputs, options: Given<Options> & { output?: undefined }): Promise<string>;
  (inputs: Inputs, options: Given<Options>): Promise<string[]>;
}

export const tag = operation(
  tagFiles,
  {
    ...MODEL,
    ...WRITING,
    retag: FLAG,
    ud: FLAG,
    minProbability: PROBABILITY,
    confident: z.union([FLAG, PROBABILITY]).optional(),
  },
  ['confident', 'minProbability'],
) as Rewriting<TagOptions>;

export const analyse = operation(analyseFiles, {
  ...MODEL,
  ...WRITING,
  ud: FLAG,
}) as Rewriting<AnalyseOptions>;

export const convert = operation<RewriteOptions, unknown>(rewrite, WRITING) as Rewriting<RewriteOptions>;

export const check = operation(
  checkFiles,
  { ...MODEL, tagset: TEXT, rules: LIST, ruleReport: TEXT, onFindings: CALLBACK },
  ['tagset', 'model'],
);

export const train = operation(trainOnFiles, { ...TRAINING, output: TEXT.unwrap(), report: FLAG });

export const evaluate = operation(
  evaluateFiles,
  {
    ...TRAINING,
    ...MODEL,
    predicted: TEXT,
    folds: COUNT,
    against: TEXT,
    ownLists: FLAG,
    fromText: FLAG,
    mistakes: FLAG,
  },
  ['model', 'predicted', 'folds'],
  ['predicted', 'dictionary'],
  ['folds', 'against'],
  ['ownLists', 'predicted'],
  ['ownLists', 'fromText'],
);

export const audit = operation(auditFiles, { ...MODEL, rules: LIST, limit: COUNT });

export const query = operation(
  queryFiles,
  {
    ...MODEL,
    pattern: z.string(),
    by: TEXT,
    context: z.number().int().min(0).optional(),
    tagset: TEXT,
    output: OUTPUT,
    to: z.enum(['json', 'csv', 'text']).optional(),
    separator: z.enum([',', ';']).optional(),
  },
  ['tagset', 'model'],
) as {
  (inputs: Inputs, options: Given<QueryOptions> & { by: string }): Promise<Listing<Frequency, QuerySummary>>;
  (inputs: Inputs, options: Given<QueryOptions>): Promise<Listing<Hit, QuerySummary>>;
};

export const compare = operation(
  async (paths, options: CompareOptions, reporter) => (await compareFiles(paths, options, reporter)).report,
  { head: FLAG, output: TEXT, force: FLAG },
);

export const split = operation(splitCorpus, {
  output: TEXT.unwrap(),
  maxBytes: COUNT,
  maxLines: COUNT,
  breakRelations: FLAG,
});
