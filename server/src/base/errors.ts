export { messageOf } from '../../../common/wording';

/** Something is wrong with what the user gave us. The message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** A file or folder cannot be read or written. */
export class FileError extends InputError {
  override readonly name: string = 'FileError';
}

/** A model is missing or damaged, or does not suit the text. */
export class ModelError extends InputError {
  override readonly name = 'ModelError';
}

/** A worker thread crashed, or ran out of memory. `cause` holds its error. */
export class WorkerError extends Error {
  override readonly name = 'WorkerError';
}
