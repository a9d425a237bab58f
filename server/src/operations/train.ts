import { constants } from 'node:fs';
import { access, mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { writeAtomically } from '../base/atomic-file';
import { InputError, messageOf } from '../base/errors';
import { STANDARD_INPUT } from '../corpus/source';
import { isModelFile } from '../model/model-file';
import { runErrand } from '../tasks/errand';
import { TRAINING_LIMITS } from '../training/members/ensemble-trainer';
import type { TrainingOutcome, TrainingProgress } from '../training/options';
import type { TrainingRequest, TrainingResult } from '../training/training-messages';

/** Fails before the work rather than after it, and never lets a slip of the hand replace a corpus. */
async function checkOutput(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(t('{0} is a folder. Name a file for the model.', path));
  if (existing?.isFile() && !(await isModelFile(path))) {
    throw new InputError(
      t('{0} exists and is not a Disamb model, so it is left alone. Name another file.', path),
    );
  }
  try {
    await mkdir(dirname(path), { recursive: true });
    await access(dirname(path), constants.W_OK);
  } catch (error) {
    throw new InputError(t('The model cannot be written to {0}: {1}', path, messageOf(error)));
  }
}

/** Trains on another thread. Only this one writes, so a cancelled run leaves nothing behind. */
export async function trainInWorker(
  request: TrainingRequest,
  onProgress: (progress: TrainingProgress) => void,
  signal?: AbortSignal,
): Promise<TrainingOutcome> {
  await checkOutput(request.output);
  const { outcome, file } = await runErrand<TrainingProgress, TrainingResult>('training-worker.js', request, {
    onNews: onProgress,
    signal,
    readsInput: request.files.includes(STANDARD_INPUT),
    resourceLimits: TRAINING_LIMITS,
    stopped: t('Training stopped before it had finished.'),
  });
  await writeAtomically(request.output, file);
  return outcome;
}
