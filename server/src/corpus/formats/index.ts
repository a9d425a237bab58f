import { InputError } from '../../base/errors';
import type { Format } from '../format';
import { ccl } from './ccl';
import { conllu } from './conllu';
import { plain } from './plain';
import { xces } from './xces';

export const FORMATS: readonly Format[] = [xces, ccl, conllu, plain];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => known.name === name);
  if (format) return format;
  throw new InputError(`"${name}" is not a format. Use ${FORMATS.map((known) => known.name).join(', ')}.`);
}

/** The format of a file that starts with this text, which may stop anywhere. Undefined for what is no corpus. */
export function detectFormat(head: string): Format | undefined {
  return FORMATS.find((format) => format.recognises(head));
}
