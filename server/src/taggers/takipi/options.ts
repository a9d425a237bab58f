import * as z from 'zod';
import { tiersOption } from '../tiers';

/** One value for all phases, or a list with one for each; its last value serves any later phases. */
function byPhase(value: z.ZodNumber, usual: number, help: string): z.ZodType<number | number[]> {
  return z
    .union([value, z.array(value).min(1)])
    .default(usual)
    .describe(`${help} One value, or one for each phase.`);
}

const level = z.int().min(0);

export const options = z.strictObject({
  classifiers: z
    .array(z.enum(['c45', 'ripper', 'part', 'lmt']))
    .min(1)
    .default(['c45'])
    .describe('What is learned for each ambiguity class: C4.5, RIPPER, PART or a logistic model tree.'),
  combination: z
    .enum(['product', 'winner', 'mean', 'geometric-mean'])
    .default('geometric-mean')
    .describe("How several classifiers are combined: the paper's Bag, WTA, AVN and AVG."),
  phases: tiersOption('the class, number with gender, and case'),
  operators: z
    .string()
    .optional()
    .describe("A file of operators in the rule language, in place of those made from the tagset's hints."),
  cutOff: byPhase(
    z.number().min(0).max(1),
    0.5,
    "A package is eliminated below this share of the best one's probability.",
  ),
  learningSimilarity: byPhase(
    level,
    0,
    'An example also trains classes this many values beyond its nearest.',
  ),
  taggingSimilarity: byPhase(level, 0, 'Tagging also uses classes this many values beyond the nearest.'),
  confidence: byPhase(
    z.number().gt(0).max(0.5),
    0.25,
    'The pruning confidence of C4.5 and PART: lower prunes more.',
  ),
  support: z
    .int()
    .min(1)
    .default(100)
    .describe('The examples that an ambiguity class needs for classifiers of its own.'),
  maxExamples: z
    .int()
    .min(1)
    .default(20_000)
    .describe('An ambiguity class with more examples learns from a sample of this size.'),
  several: z
    .boolean()
    .default(false)
    .describe('Leave chosen all the readings that no phase tells from the best one.'),
  search: z
    .strictObject({
      seconds: z.number().positive().default(600).describe('No new settings are tried after this long.'),
      population: z.int().min(2).default(8).describe('The settings that survive each generation.'),
      generations: z.int().min(1).default(20).describe('The most generations.'),
      sentences: z
        .int()
        .min(2)
        .default(6000)
        .describe('The most sentences to search on. A fifth of them is held out.'),
    })
    .optional()
    .describe('Tune the cut-off, the similarity levels and the confidence with a genetic search.'),
});

export type Options = z.infer<typeof options>;

export const TUNABLE = ['cutOff', 'learningSimilarity', 'taggingSimilarity', 'confidence'] as const;

/** What the genetic search tunes, for one phase. */
export type Tuning = Readonly<Record<(typeof TUNABLE)[number], number>>;

export function tuningOf(settings: Options, phase: number): Tuning {
  const own = (value: number | number[]): number =>
    typeof value === 'number' ? value : value[Math.min(phase, value.length - 1)];
  return Object.fromEntries(TUNABLE.map((name) => [name, own(settings[name])])) as Tuning;
}
