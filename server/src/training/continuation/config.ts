import { isDeepStrictEqual } from 'node:util';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import { taggerNamed } from '../../taggers';
import { openTagset } from '../../tagset/tagset-file';
import { PRESETS, configFor, type TrainingConfig } from '../config';
import type { TrainingOptions } from '../options';
import type { Base } from './base';

type Option = keyof TrainingOptions;

/** For each option that the base settles: whether the value asked for is the base's own. */
function agreements(options: TrainingOptions, { data, model }: Base): Partial<Record<Option, boolean>> {
  const { info } = data;
  const areMembers = (names: readonly string[] = []): boolean =>
    isDeepStrictEqual(new Set(names), new Set(info.taggers));
  return {
    // Named taggers override a preset.
    preset: options.taggers !== undefined || areMembers(options.preset && PRESETS[options.preset]),
    taggers: areMembers(options.taggers),
    voter: options.voter === info.voter,
    tuningFolds: options.tuningFolds === info.tuningFolds,
    best: options.best === info.taggers.length,
    split: options.split === 'attributes' && info.attributeGroups !== undefined,
    attributeGroups: isDeepStrictEqual(options.attributeGroups, info.attributeGroups),
    tagset: options.tagset !== undefined && openTagset(options.tagset).name === model.tagset.name,
    dictionary: options.dictionary === info.dictionary,
    rules: false,
  };
}

function refusal(option: string, { name, data: { info }, model }: Base): InputError {
  return new InputError(
    t(
      'The option "{0}" cannot change when training continues from {1}, which has {2} and the {3} tagset. Leave the option out, or train without a base.',
      option,
      name,
      `${info.taggers.join(', ')}${info.voter ? ` (${info.voter})` : ''}`,
      model.tagset.title,
    ),
  );
}

/** Each member's options in the base, under those asked for. */
function memberOptions({ taggerOptions: asked = {} }: TrainingOptions, base: Base): Record<string, unknown> {
  const { taggers, taggerOptions } = base.data.info;
  const options = { ...taggerOptions };
  for (const [name, own] of Object.entries(asked)) {
    options[name] = { ...(taggerOptions[name] as object), ...(own as object) };
    const learns = taggers.includes(name) && taggerNamed(name).resume !== undefined;
    if (!learns && !isDeepStrictEqual(options[name], taggerOptions[name]))
      throw refusal(`taggerOptions.${name}`, base);
  }
  return options;
}

/** The base's own config, with no tuning. Options that contradict it are refused. */
export function continuedConfig(options: TrainingOptions, base: Base): TrainingConfig {
  for (const [option, agrees] of Object.entries(agreements(options, base)))
    if (options[option as Option] !== undefined && !agrees) throw refusal(option, base);
  const { info } = base.data;
  const config = configFor({
    taggers: info.taggers,
    voter: info.voter,
    split: info.attributeGroups && 'attributes',
    attributeGroups: info.attributeGroups,
    taggerOptions: memberOptions(options, base),
    seed: options.seed ?? info.seed,
    precision: options.precision ?? info.precision,
    note: options.note,
  });
  return { ...config, tuningFolds: 0, base };
}
