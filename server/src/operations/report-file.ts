import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { readHead } from '../../../common/files';
import { checkWritable } from '../base/atomic-file';
import { FileError, InputError } from '../base/errors';
import { whyUnwritable } from '../base/unwritable';
import { withoutMistakes } from '../metrics/evaluation';
import type { EvaluationReport } from '../metrics/report';
import { pageOf } from '../reports';
import { writeOutput } from './output';

const HEAD_BYTES = 256;

async function isPageOrEmpty(path: string): Promise<boolean> {
  return /^(\s*<(!doctype )?html\b|$)/i.test((await readHead(path, HEAD_BYTES)).toString());
}

/** Fails before the work rather than after it, and lets a report replace nothing but HTML. */
export async function checkPagePath(path: string, model?: string): Promise<void> {
  if (model !== undefined && resolve(model) === resolve(path))
    throw new InputError(`${path} cannot be both the model and the report.`);
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`${path} is a folder. Name a file for the report.`);
  // A pipe or a device is only written to.
  if (existing && !existing.isFile()) return;
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(`The report cannot be written to ${path}: ${whyUnwritable(error)}.`);
  };
  if (existing && !(await isPageOrEmpty(path).catch(refuse)))
    throw new InputError(`${path} exists and is not HTML, so it is left alone. Name another file.`);
  await checkWritable(path).catch(refuse);
}

/** The figures were measured, but their page could not be written. */
export class ReportError extends FileError {
  override readonly name = 'ReportError';

  constructor(
    message: string,
    readonly report: EvaluationReport,
  ) {
    super(message);
  }
}

export async function writePage(path: string, report: EvaluationReport): Promise<void> {
  try {
    // Something may have come to lie there meanwhile, such as the model under another of its names.
    await checkPagePath(path);
    await writeOutput(path, await pageOf(report));
  } catch (error) {
    throw error instanceof InputError ? new ReportError(error.message, withoutMistakes(report)) : error;
  }
}
