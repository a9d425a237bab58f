import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../../base/errors';
import type { Model } from '../../model/model';
import type { ModelData } from '../../model/model-data';
import { readModel } from '../../model/model-file';

/** The model that a training continues from. */
export interface Base {
  /** `starter`, or the file's base name. */
  readonly name: string;
  readonly data: ModelData;
  readonly model: Model;
}

/** Fewer held-out tokens than this give a threshold that is mostly luck. */
const ENOUGH_TO_CALIBRATE = 1000;

export async function openBase(path: string): Promise<Base> {
  const { data, model } = await readModel(path);
  if (data.themes) {
    throw new InputError(
      t('The model {0} is split by theme, so training cannot continue from it. Train it afresh.', path),
    );
  }
  return { name: basename(path), data, model };
}

/** How many held-out tokens a model's calibration rests on. */
export function calibratedOn({ info, calibration }: ModelData): number {
  return info.heldOut?.tokens ?? calibration.inherited ?? 0;
}

/** The fewest tokens worth holding out. With fewer, the base's calibration is better than a new one. */
export function leastHeldOut(base: ModelData | undefined): number {
  return base ? Math.min(calibratedOn(base), ENOUGH_TO_CALIBRATE) : 0;
}
