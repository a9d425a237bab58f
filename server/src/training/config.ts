import { t } from '@vscode/l10n';
import { InputError } from '../base/errors';
import { readRuleFile, type RuleSource } from '../rules';
import { taggerNamed, TAGGERS } from '../taggers';
import { splitByAttributes, type AttributeGroups } from '../taggers/attribute-split';
import type { TaggerKind } from '../taggers/tagger';
import { voterNamed } from '../voters';
import type { VoterKind } from '../voters/voter';
import type { Base } from './continuation/base';
import type { Preset, TrainingOptions } from './options';

/** What to train: the user's options, checked and completed. */
export interface TrainingConfig {
  readonly members: readonly { readonly kind: TaggerKind; readonly options: unknown }[];
  readonly voter?: VoterKind;
  /** 0 where nothing needs tuning data. */
  readonly tuningFolds: number;
  /** How many members to keep. */
  readonly best: number;
  /** Options were given that a lone tagger has no use for. */
  readonly ignoresVoting: boolean;
  readonly byTheme: boolean;
  readonly attributeGroups?: AttributeGroups;
  readonly rules?: RuleSource;
  readonly seed: number;
  readonly precision: number;
  readonly note?: string;
  /** The model that training continues from, if any. */
  readonly base?: Base;
}

export const PRESETS: Record<Preset, readonly string[]> = {
  fast: ['crf'],
  best: ['neural', 'crf', 'tiered-crf'],
};
const DEFAULT_VOTER = 'stack';
const DEFAULT_TUNING_FOLDS = 5;
const DEFAULT_SEED = 1;
const DEFAULT_PRECISION = 0.99;

function checkedOptions(kind: TaggerKind, given: unknown): unknown {
  const parsed = kind.options.safeParse(given ?? {});
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0];
  throw new InputError(`The options of ${[kind.name, ...path].join('.')} are wrong. ${message}.`);
}

export function configFor(options: TrainingOptions): TrainingConfig {
  const { preset = 'fast', seed = DEFAULT_SEED, precision = DEFAULT_PRECISION, note } = options;
  if (!Object.hasOwn(PRESETS, preset))
    throw new InputError(t('There is no preset "{0}". Use fast or best.', preset));
  if (!(precision > 0 && precision < 1))
    throw new InputError(`The precision must lie between 0 and 1, as 0.99 does; ${precision} does not.`);
  const names = [...new Set(options.taggers ?? PRESETS[preset])];
  if (names.length === 0)
    throw new InputError(`Name at least one tagger: ${TAGGERS.map(({ name }) => name).join(', ')}.`);
  for (const name of Object.keys(options.taggerOptions ?? {})) taggerNamed(name);
  const members = names
    .map(taggerNamed)
    .map((kind) => ({ kind, options: checkedOptions(kind, options.taggerOptions?.[kind.name]) }));
  const rules =
    options.rules === undefined || options.rules === 'polish' ? undefined : readRuleFile(options.rules);
  const voter = voterNamed(options.voter ?? DEFAULT_VOTER);
  const { best = members.length, split, attributeGroups } = options;
  if (best > members.length)
    throw new InputError(t('The best {0} cannot be chosen from {1}.', best, names.join(', ')));
  if (attributeGroups && split !== 'attributes')
    throw new InputError('"attributeGroups" needs "split": "attributes".');
  const groups = split === 'attributes' ? (attributeGroups ?? []) : undefined;
  // A tagger that cannot be split is refused now, and not after the others have been trained.
  if (groups) for (const { kind } of members) splitByAttributes(kind, groups);
  const isTuned = members.length > 1 && (voter.learnsFrom === 'folds' || best < members.length);
  return {
    members,
    voter: members.length > 1 ? voter : undefined,
    // Asked-for folds let a report compare every voter, even if this one learns nothing.
    tuningFolds: members.length > 1 ? (options.tuningFolds ?? (isTuned ? DEFAULT_TUNING_FOLDS : 0)) : 0,
    best,
    ignoresVoting: members.length === 1 && (options.voter ?? options.tuningFolds) !== undefined,
    byTheme: split === 'themes',
    attributeGroups: groups,
    rules,
    seed,
    precision,
    note,
  };
}
