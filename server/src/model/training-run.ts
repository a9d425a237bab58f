import { constants } from 'node:fs';
import { access, mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { t } from '@vscode/l10n';
import { writeAtomically } from '../base/atomic-file';
import { InputError, messageOf } from '../base/errors';
import { currentLocalisation } from '../base/language';
import { bundlePath } from '../base/resources';
import { STANDARD_INPUT } from '../corpus/source';
import type { TrainingOutcome, TrainingProgress } from './info';
import { TRAINING_LIMITS } from './members/workshop';
import { isModelFile } from './model-file';
import type { TrainingMessage, TrainingOrder, TrainingRequest } from './training-messages';

type Done = Extract<TrainingMessage, { kind: 'done' }>;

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

async function runWorker(
  request: TrainingRequest,
  onProgress: (progress: TrainingProgress) => void,
  signal?: AbortSignal,
): Promise<Done> {
  const worker = new Worker(bundlePath('training-worker.js'), {
    workerData: { request, localisation: currentLocalisation() } satisfies TrainingOrder,
    resourceLimits: TRAINING_LIMITS,
    stdin: request.files.includes(STANDARD_INPUT),
  });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  const finished = new AbortController();
  try {
    return await new Promise<Done>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason as Error), { signal: finished.signal });
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error(t('Training stopped before it had finished.'))));
      worker.on('message', (message: TrainingMessage) => {
        if (message.kind === 'progress') onProgress(message.progress);
        else if (message.kind === 'refused') reject(new InputError(message.message));
        else resolve(message);
      });
    });
  } finally {
    finished.abort();
    if (worker.stdin) process.stdin.destroy();
    worker.removeAllListeners('message');
    await worker.terminate();
  }
}

/** Trains on another thread. Only this one writes, so a cancelled run leaves nothing behind. */
export async function trainInWorker(
  request: TrainingRequest,
  onProgress: (progress: TrainingProgress) => void,
  signal?: AbortSignal,
): Promise<TrainingOutcome> {
  await checkOutput(request.output);
  signal?.throwIfAborted();
  const { outcome, file } = await runWorker(request, onProgress, signal);
  await writeAtomically(request.output, file);
  return outcome;
}
